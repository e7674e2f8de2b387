package dev.memoir.common.port;

import dev.memoir.api.audit.LogRange;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.messaging.StreamableMessageSource;

/** The whole log, in commit order. A reader that has seen a position has seen every position before it. */
public interface EventLog extends StreamableMessageSource<TrackedEventMessage<?>> {

    /** The position before the first event. */
    long START = LogRange.START;

    /** The position of the newest committed event, or {@link #START}. */
    long head();

    /** The size in the log of an event that one of its streams has delivered. */
    int bytesOf(EventMessage<?> event);

    /** A token from which a stream delivers the events after a position. */
    default TrackingToken tokenAfter(long position) {
        return new GlobalSequenceTrackingToken(position);
    }

    /** A random id that the log got when it was made. A read store that names another was built from another log. */
    String identity();
}
