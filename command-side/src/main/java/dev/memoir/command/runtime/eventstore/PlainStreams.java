package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.message.Event;
import java.util.Optional;
import org.axonframework.eventhandling.GenericDomainEventMessage;
import org.axonframework.eventsourcing.eventstore.EventStore;

/** Writes to streams of one type that hold no state to load, and so need no aggregate. */
public record PlainStreams(EventStore store, String type) {

    public void append(Event event) {
        long next = store.lastSequenceNumberFor(event.stream()).orElse(-1L) + 1;
        store.publish(new GenericDomainEventMessage<>(type, event.stream(), next, event));
    }

    public Optional<Object> newest(String stream) {
        return store.lastSequenceNumberFor(stream)
                .map(last -> store.readEvents(stream, last).next().getPayload());
    }
}
