package dev.memoir.api.status;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.util.List;

/**
 * Waits, for a few seconds at most, until every read shows all that is in the log now and the named memories (or the
 * records, by stream) have their vectors. It never fails: a store that is down means not visible.
 */
public record AwaitVisible(Caller caller, List<String> memoryIds) implements Query<AwaitVisible.Outcome> {

    public record Outcome(boolean visible) {}
}
