package dev.memoir.command.runtime.eventstore;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingToken;
import org.jspecify.annotations.Nullable;

/** A stream that reads the event table itself. After a failure it must be closed, as {@link LogCursor} does. */
final class SqlEventStream extends WakeableEventStream {

    private final SqlEventStorageEngine engine;
    private final Consumer<SqlEventStream> onClose;

    /** It is cleared before a read, so a commit that the read misses sets it again. */
    private final AtomicBoolean mayHaveMore = new AtomicBoolean(true);

    private TrackingToken last;
    private Iterator<? extends TrackedEventMessage<?>> unread = Collections.emptyIterator();
    private @Nullable TrackedEventMessage<?> next;

    SqlEventStream(SqlEventStorageEngine engine, TrackingToken after, Consumer<SqlEventStream> onClose) {
        this.engine = engine;
        this.last = after;
        this.onClose = onClose;
    }

    @Override
    void wake() {
        mayHaveMore.set(true);
        super.wake();
    }

    @Override
    public Optional<TrackedEventMessage<?>> peek() {
        if (next == null && !unread.hasNext()) {
            unread = mayHaveMore.getAndSet(false)
                    ? engine.readEvents(last, false).iterator()
                    : Collections.emptyIterator();
        }
        if (next == null && unread.hasNext()) {
            next = unread.next();
            last = next.trackingToken();
        }
        return Optional.ofNullable(next);
    }

    @Override
    TrackedEventMessage<?> take() {
        TrackedEventMessage<?> event = requireNonNull(next);
        next = null;
        return event;
    }

    @Override
    public void close() {
        super.close();
        onClose.accept(this);
    }
}
