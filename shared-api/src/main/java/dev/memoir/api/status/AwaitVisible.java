package dev.memoir.api.status;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Waits a few seconds at most until every read shows some of the tenant's events, and the named memories or records have
 * their vectors. It never fails: if a store that is needed is down, the outcome is "not visible".
 *
 * @param events those to wait for, or null for all that the tenant has in the log now
 */
public record AwaitVisible(Caller caller, @Nullable LoggedEvents events, List<String> memoryIds)
        implements Query<AwaitVisible.Outcome> {

    public AwaitVisible(Caller caller, List<String> memoryIds) {
        this(caller, null, memoryIds);
    }

    public record Outcome(boolean visible) {}
}
