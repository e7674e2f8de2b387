package dev.memoir.api.cleanup;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import java.time.Instant;
import java.util.List;
import org.axonframework.serialization.Revision;
import org.jspecify.annotations.Nullable;

/**
 * The steps of cleaning up after one deleted agent, collection or store. They do not change what reads return, because
 * reads already hide what a deleted owner held. Its memories and entries get their usual deletion events.
 */
public sealed interface CleanupEvent extends Event {

    /** The stream of the agent, the collection or the store that was deleted. */
    String owner();

    /**
     * Memories have moved from a deleted collection to another, or to none. This makes no new versions of them.
     *
     * @param heir the receiving collection. If it has been deleted too, its own cleanup moves them on
     */
    @EventType("cleanup.memories-moved")
    @Revision("1")
    record MemoriesMoved(
            String tenant,
            String stream,
            Instant at,
            String owner,
            @Nullable String heir,
            List<MemoryAt> memories) implements CleanupEvent {}

    /** @param records the streams, whose keys are erased with this event */
    @EventType("cleanup.records-erased")
    @Revision("1")
    record RecordsErased(String tenant, String stream, Instant at, String owner, List<String> records)
            implements CleanupEvent {}

    /** Everything that the owner held has been deleted or moved, so reads no longer have to hide it. */
    @EventType("cleanup.completed")
    @Revision("1")
    record CleanupCompleted(String tenant, String stream, Instant at, String owner) implements CleanupEvent {}
}
