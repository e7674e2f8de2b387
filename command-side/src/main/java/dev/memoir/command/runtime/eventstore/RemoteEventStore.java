package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.refusal.Refusal;
import java.util.function.Function;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.serialization.SerializationException;
import org.slf4j.LoggerFactory;

/**
 * An event store on a server of its own, which cannot join the vault's transaction. It appends all of a list or none of
 * it, and its tokens are plain positions in commit order.
 *
 * @param name as an operator knows the server
 * @param maxMessageBytes the most that the server is said to take in one list
 */
public record RemoteEventStore(String name, EventStore store, int maxMessageBytes) {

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

    Refusal tooLarge() {
        return new Refusal.TooLarge(null, "This write is more than " + name + " takes at once. Send it in parts");
    }

    long head() {
        return call(store -> SqlEventStorageEngine.positionOf(store.createHeadToken()));
    }

    /** Whether the remote store already has an event with this stream and sequence number. */
    boolean contains(String stream, long sequenceNumber) {
        return call(store -> store.lastSequenceNumberFor(stream)).orElse(-1L) >= sequenceNumber;
    }
}
