package dev.memoir.api.memory;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import org.axonframework.serialization.Revision;
import org.jspecify.annotations.Nullable;

/**
 * What happens to a memory. Each version is logged whole, so that a projection needs no earlier event to show it. A
 * version holds from its {@code at} to the next one's, and {@code at} strictly rises.
 */
public sealed interface MemoryEvent extends Event {

    /** The memory's version after the event, counted from 1 without gaps. */
    long version();

    @EventType("memory.stored")
    @Revision("1")
    record MemoryStored(
            String tenant, String stream, long version, Instant at, MemoryTraits traits, Sealed<MemoryText> text)
            implements MemoryEvent, MemoryVersion {}

    @EventType("memory.updated")
    @Revision("1")
    record MemoryUpdated(
            String tenant, String stream, long version, Instant at, MemoryTraits traits, Sealed<MemoryText> text)
            implements MemoryEvent, MemoryVersion {}

    @EventType("memory.deleted")
    @Revision("1")
    record MemoryDeleted(String tenant, String stream, long version, Instant at) implements MemoryEvent {}

    @EventType("memory.restored")
    @Revision("1")
    record MemoryRestored(
            String tenant, String stream, long version, Instant at, MemoryTraits traits, Sealed<MemoryText> text)
            implements MemoryEvent, MemoryVersion {}

    /**
     * The memory's keys became tombstones with this event, so none of its versions can be read again.
     *
     * @param erasure the request's stream; null if the memory had been deleted for longer than the restore window
     * @param requestedBy the key, or the saga, that asked
     */
    @EventType("memory.erased")
    @Revision("1")
    record MemoryErased(
            String tenant,
            String stream,
            long version,
            Instant at,
            @Nullable String erasure,
            String requestedBy) implements MemoryEvent {}
}
