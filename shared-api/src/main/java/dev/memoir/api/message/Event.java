package dev.memoir.api.message;

import dev.memoir.api.sealing.Sealed;
import java.time.Instant;

/**
 * Something that happened. Events are a permanent storage format. Each has an {@link EventType} and Axon's {@code
 * @Revision}, validates nothing, and holds what a user wrote only inside a {@link Sealed} value.
 */
public interface Event {

    String tenant();

    /** The generated id of the stream that the event belongs to. */
    String stream();

    /** When it happened, by the server's clock. */
    Instant at();
}
