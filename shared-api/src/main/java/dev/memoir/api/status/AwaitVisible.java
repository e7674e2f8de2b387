package dev.memoir.api.status;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.util.List;

/**
 * Waits a few seconds at most until every read shows all events that are in the log now, and the named memories or
 * records have their vectors. It never fails: if a store is down, the outcome is "not visible".
 */
public record AwaitVisible(Caller caller, List<String> memoryIds) implements Query<AwaitVisible.Outcome> {

    public record Outcome(boolean visible) {}
}
