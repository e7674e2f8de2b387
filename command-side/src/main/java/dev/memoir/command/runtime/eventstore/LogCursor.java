package dev.memoir.command.runtime.eventstore;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingEventStream;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.EventStoreException;
import org.jspecify.annotations.Nullable;

/** Reads the log from a position on, without waiting. After a failure it goes on from the last entry that it returned. */
final class LogCursor implements AutoCloseable {

    private final LongFunction<TrackingEventStream> log;
    private final ToIntFunction<EventMessage<?>> size;
    private final Runnable onAvailable;
    private @Nullable TrackingEventStream stream;
    private long position;

    LogCursor(
            LongFunction<TrackingEventStream> log,
            ToIntFunction<EventMessage<?>> size,
            long after,
            Runnable onAvailable) {
        this.log = log;
        this.size = size;
        this.position = after;
        this.onAvailable = onAvailable;
    }

    /** It fails only if there is nothing to return, so the events before one that cannot be read are delivered. */
    List<LogEntry> read() {
        long before = position;
        return LogEntry.batch(() -> {
            try {
                return next();
            } catch (RuntimeException | Error e) {
                close();
                if (position == before) {
                    throw e;
                }
                return null;
            }
        });
    }

    private @Nullable LogEntry next() {
        if (stream == null) {
            stream = log.apply(position);
            stream.setOnAvailableCallback(onAvailable);
        }
        TrackingToken token =
                stream.peek().map(TrackedEventMessage::trackingToken).orElse(null);
        if (token == null) {
            return null;
        }
        List<TrackedEventMessage<?>> events = new ArrayList<>();
        do {
            events.add(take(stream));
        } while (continues(stream, token));
        LogEntry entry = new LogEntry(
                SqlEventStorageEngine.positionOf(token),
                events,
                events.stream().mapToLong(size::applyAsInt).sum());
        position = entry.position();
        return entry;
    }

    /** One stored event is upcast at once, so a failure here belongs to the next position, and is met again there. */
    private boolean continues(TrackingEventStream open, TrackingToken token) {
        try {
            return open.peek()
                    .filter(next -> token.equals(next.trackingToken()))
                    .isPresent();
        } catch (RuntimeException unreadable) {
            close();
            return false;
        }
    }

    private static TrackedEventMessage<?> take(TrackingEventStream stream) {
        try {
            return stream.nextAvailable();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new EventStoreException("Reading the log was interrupted", e);
        }
    }

    @Override
    public void close() {
        if (stream != null) {
            stream.close();
            stream = null;
        }
    }
}
