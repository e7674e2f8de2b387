package dev.memoir.api.tiering;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.message.Query;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a page of a scope's memories that have expired, or have been unused for too long for their tier.
 *
 * @param agent the agent's stream, or null for the tenant's memories without one
 * @param policy for the collections that have none of their own
 * @param limit for each of the lists
 */
public record FindDueMemories(Caller caller, @Nullable String agent, Instant now, CoolingPolicy policy, int limit)
        implements Query<FindDueMemories.Due> {

    /** No memory is due for both warm and cold. */
    public record Due(List<MemoryAt> expired, List<MemoryAt> warm, List<MemoryAt> cold) {}
}
