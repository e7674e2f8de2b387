package dev.memoir.api.cleanup;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import java.time.Instant;
import java.util.List;
import org.axonframework.serialization.Revision;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one owner's clean-up, on a stream of their own. None changes what a read answers: the owner's deletion
 * did that already. Memories and entries that go with their owner get their usual events.
 */
public sealed interface CleanupEvent extends Event {

    /** The stream of the agent, the collection or the store that was deleted. */
    String owner();

    /**
     * Memories have passed from a collection to its heir, or to none. It makes no new versions of them.
     *
     * @param heir may have been deleted too, in which case its own clean-up takes them further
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

    /** Nothing depends on the owner any more, so reads need no longer allow for its deletion. */
    @EventType("cleanup.completed")
    @Revision("1")
    record CleanupCompleted(String tenant, String stream, Instant at, String owner) implements CleanupEvent {}
}
