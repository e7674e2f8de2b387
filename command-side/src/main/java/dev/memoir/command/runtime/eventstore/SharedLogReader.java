package dev.memoir.command.runtime.eventstore;

import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.TrackingEventStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and deserialises the log once for all of a node's processors. It keeps the newest events until every stream has
 * taken them, up to a number of bytes. A stream that has fallen further behind reads by itself until it has caught up.
 */
final class SharedLogReader {

    private static final long MAX_BYTES = 8L << 20;

    private final LongFunction<TrackingEventStream> log;
    private final ToIntFunction<EventMessage<?>> size;
    private final Set<SharedEventStream> streams = ConcurrentHashMap.newKeySet();

    /** All events after {@link #start} and up to {@link #end}, by position. */
    private final NavigableMap<Long, LogEntry> recent = new TreeMap<>();

    private @Nullable LogCursor cursor;
    private long start;
    private long end;
    private long bytes;

    /** @param log opens a stream after a position, which must call back when events arrive */
    SharedLogReader(LongFunction<TrackingEventStream> log, ToIntFunction<EventMessage<?>> size) {
        this.log = log;
        this.size = size;
    }

    TrackingEventStream openStream(long after) {
        SharedEventStream stream = new SharedEventStream(this, after);
        streams.add(stream);
        return stream;
    }

    LogCursor newCursor(long after, Runnable onAvailable) {
        return new LogCursor(log, size, after, onAvailable);
    }

    /**
     * The next events that are in the log now, if any. The first stream to ask for them reads them for all.
     *
     * @return nothing if the position is too far behind
     */
    synchronized Optional<List<LogEntry>> after(long position) {
        if (cursor == null || position > end) {
            reset();
            cursor = newCursor(position, () -> streams.forEach(SharedEventStream::wake));
            start = position;
            end = position;
            // Those that waited for the last cursor must now read by themselves.
            streams.forEach(SharedEventStream::wake);
        }
        if (position < start) {
            return Optional.empty();
        }
        if (position == end) {
            for (LogEntry entry : cursor.read()) {
                recent.put(entry.position(), entry);
                bytes += entry.bytes();
                end = entry.position();
            }
        }
        Iterator<LogEntry> following = recent.tailMap(position, false).values().iterator();
        List<LogEntry> entries = LogEntry.batch(() -> following.hasNext() ? following.next() : null);
        evict();
        return Optional.of(entries);
    }

    synchronized void remove(SharedEventStream closed) {
        streams.remove(closed);
        if (streams.stream().noneMatch(stream -> stream.position() >= start)) {
            reset();
            // The cursor's callback may have been the one that they were waiting for.
            streams.forEach(SharedEventStream::wake);
        }
    }

    private void evict() {
        long taken =
                streams.stream().mapToLong(SharedEventStream::position).min().orElse(end);
        while (!recent.isEmpty() && (bytes > MAX_BYTES || recent.firstKey() <= taken)) {
            LogEntry oldest = recent.pollFirstEntry().getValue();
            bytes -= oldest.bytes();
            start = oldest.position();
        }
    }

    private void reset() {
        if (cursor != null) {
            cursor.close();
            cursor = null;
        }
        recent.clear();
        bytes = 0;
    }
}
