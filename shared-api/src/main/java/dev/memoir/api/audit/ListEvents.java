package dev.memoir.api.audit;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads those of a tenant's events that the caller may see.
 *
 * @param agentId keeps the events of every agent that has had this id, and of all that they own
 * @param types the stored names of the types to keep; empty for all
 * @param userId keeps the events of this user's memories, entries and extraction jobs
 */
public record ListEvents(
        Caller caller,
        @Nullable String agentId,
        List<String> types,
        LogRange range,
        @Nullable String userId) implements Query<AuditPage> {
    public ListEvents {
        Check.name("agentId", agentId);
        Check.name("userId", userId);
        types = List.copyOf(types);
    }

    /** The events of all users. */
    public ListEvents(Caller caller, @Nullable String agentId, List<String> types, LogRange range) {
        this(caller, agentId, types, range, null);
    }

    public ListEvents past(long position) {
        return new ListEvents(caller, agentId, types, range.past(position), userId);
    }
}
