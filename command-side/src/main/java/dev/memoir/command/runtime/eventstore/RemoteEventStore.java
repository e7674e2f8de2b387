package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.refusal.Refusal;
import java.util.function.Function;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.serialization.SerializationException;
import org.slf4j.LoggerFactory;

/**
 * An event store on a server of its own, which cannot join the vault's transaction. It appends all of a list or none of
 * it, and its tokens are plain positions in commit order.
 *
 * @param name as an operator knows the server
 */
public record RemoteEventStore(String name, EventStore store) {

    <T> T call(Function<EventStore, T> action) {
        try {
            return action.apply(store);
        } catch (RuntimeException e) {
            if (e instanceof SerializationException) {
                throw e;
            }
            LoggerFactory.getLogger(RemoteEventStore.class).debug("{} failed", name, e);
            throw unavailable();
        }
    }

    Refusal unavailable() {
        return new Refusal.Unavailable(name + " cannot be reached, or refuses this node");
    }

    /** Whether the remote store already has an event with this stream and sequence number. */
    boolean contains(DomainEventMessage<?> event) {
        return call(store -> store.lastSequenceNumberFor(event.getAggregateIdentifier()))
                        .orElse(-1L)
                >= event.getSequenceNumber();
    }
}
