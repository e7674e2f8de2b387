package dev.memoir.api.keyvalue;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import org.axonframework.serialization.Revision;

/**
 * What happens to one key of one agent. Each event holds the entry's whole state. A key keeps its stream when it is
 * deleted and written again, so no version is ever given twice.
 */
public sealed interface EntryEvent extends Event {

    /** The entry's version after the event, counted from 1 without gaps. */
    long version();

    /** The stream of the agent that owns the entry. */
    String agent();

    @EventType("entry.written")
    @Revision("1")
    record EntryWritten(String tenant, String stream, long version, Instant at, String agent, Sealed<KeyValue> pair)
            implements EntryEvent {}

    @EventType("entry.deleted")
    @Revision("1")
    record EntryDeleted(String tenant, String stream, long version, Instant at, String agent) implements EntryEvent {}
}
