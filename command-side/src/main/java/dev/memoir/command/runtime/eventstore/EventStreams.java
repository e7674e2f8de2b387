package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.message.Event;
import java.util.Optional;
import java.util.stream.Stream;
import org.axonframework.eventhandling.GenericDomainEventMessage;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.messaging.Message;
import org.springframework.stereotype.Component;

/** Reads and appends single events without loading an aggregate. Versions count a stream's events from 1. */
@Component
public record EventStreams(EventStore store) {

    /** For a stream that has no aggregate, because no decision depends on its state. */
    public void append(String streamType, Event event) {
        store.publish(new GenericDomainEventMessage<>(streamType, event.stream(), version(event.stream()), event));
    }

    /** Returns 0 for a stream that does not exist. */
    public long version(String stream) {
        return store.lastSequenceNumberFor(stream).orElse(-1L) + 1;
    }

    public <E> E eventAt(String stream, long version, Class<E> type) {
        return type.cast(store.readEvents(stream, version - 1).next().getPayload());
    }

    public Optional<Event> newest(String stream) {
        return store.lastSequenceNumberFor(stream).map(last -> eventAt(stream, last + 1, Event.class));
    }

    /** The stream's events of one type, oldest first. */
    public <E> Stream<E> all(String stream, Class<E> type) {
        return store.readEvents(stream)
                .asStream()
                .<Object>map(Message::getPayload)
                .filter(type::isInstance)
                .map(type::cast);
    }
}
