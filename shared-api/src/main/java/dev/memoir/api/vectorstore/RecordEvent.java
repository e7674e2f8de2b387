package dev.memoir.api.vectorstore;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import org.axonframework.serialization.Revision;

/** What happens to a record. Within a store, {@code at} strictly rises. */
public sealed interface RecordEvent extends Event {

    /** The record's version after the event, counted from 1 without gaps. */
    long version();

    /** The stream of the store. */
    String store();

    /** How many records the store holds after the event. */
    long held();

    /** Adds the record, or replaces it whole. */
    @EventType("record.put")
    @Revision("1")
    record RecordPut(
            String tenant,
            String stream,
            long version,
            Instant at,
            String store,
            long held,
            Instant createdAt,
            Sealed<RecordBody> body)
            implements RecordEvent {}

    /** The record's key, whose id is the stream's, is erased with this event. */
    @EventType("record.deleted")
    @Revision("1")
    record RecordDeleted(String tenant, String stream, long version, Instant at, String store, long held)
            implements RecordEvent {}
}
