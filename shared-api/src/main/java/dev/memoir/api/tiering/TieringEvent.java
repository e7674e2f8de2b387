package dev.memoir.api.tiering;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.usage.Access;
import java.time.Instant;
import java.util.List;
import org.axonframework.serialization.Revision;
import org.jspecify.annotations.Nullable;

/**
 * What happens to many memories of one scope at once, without making new versions of them. A scope is an agent, or a
 * tenant's memories that have none. A change of tier holds for the version that it names, and for no later one.
 */
public sealed interface TieringEvent extends Event {

    /** @param warmed those of the memories that were warm or cold, and are now hot */
    @EventType("memories.accessed")
    @Revision("1")
    record MemoriesAccessed(
            String tenant,
            String stream,
            Instant at,
            @Nullable String agent,
            List<Access> accesses,
            List<MemoryAt> warmed)
            implements TieringEvent {}

    /** @param tier warm or cold */
    @EventType("memories.cooled")
    @Revision("1")
    record MemoriesCooled(
            String tenant,
            String stream,
            Instant at,
            @Nullable String agent,
            Tier tier,
            List<MemoryAt> memories) implements TieringEvent {}
}
