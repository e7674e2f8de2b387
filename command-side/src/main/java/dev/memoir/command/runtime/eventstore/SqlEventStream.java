package dev.memoir.command.runtime.eventstore;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingEventStream;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.EventStoreException;
import org.jspecify.annotations.Nullable;

/** A stream that reads the event table itself. One thread at a time reads it, and any thread may wake or close it. */
final class SqlEventStream implements TrackingEventStream {

    private final SqlEventStorageEngine engine;
    private final Consumer<SqlEventStream> onClose;

    /** Has a permit while the log may hold unread events. It starts with one, for the events that already exist. */
    private final Semaphore unreadSignal = new Semaphore(1);

    private volatile Runnable onAvailable = () -> {};
    private volatile boolean closed;
    private TrackingToken last;
    private Iterator<? extends TrackedEventMessage<?>> unread = Collections.emptyIterator();
    private @Nullable TrackedEventMessage<?> next;

    SqlEventStream(SqlEventStorageEngine engine, TrackingToken after, Consumer<SqlEventStream> onClose) {
        this.engine = engine;
        this.last = after;
        this.onClose = onClose;
    }

    void wake() {
        if (unreadSignal.availablePermits() == 0) {
            unreadSignal.release();
        }
        onAvailable.run();
    }

    @Override
    public Optional<TrackedEventMessage<?>> peek() {
        while (!advance() && !closed && unreadSignal.tryAcquire()) {
            readOn();
        }
        return Optional.ofNullable(next);
    }

    @Override
    public boolean hasNextAvailable(int timeout, TimeUnit unit) throws InterruptedException {
        long deadline = System.nanoTime() + unit.toNanos(timeout);
        while (!advance()) {
            if (closed || !unreadSignal.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return false;
            }
            readOn();
        }
        return true;
    }

    @Override
    public TrackedEventMessage<?> nextAvailable() throws InterruptedException {
        while (!hasNextAvailable(1, TimeUnit.DAYS)) {
            if (closed) {
                throw new EventStoreException("The stream is closed");
            }
        }
        TrackedEventMessage<?> event = requireNonNull(next);
        next = null;
        return event;
    }

    @Override
    public boolean setOnAvailableCallback(Runnable callback) {
        onAvailable = callback;
        return true;
    }

    @Override
    public void close() {
        closed = true;
        onClose.accept(this);
        unreadSignal.release();
    }

    /** The permit is taken before the read, so a commit that the read misses leaves a new one. */
    private void readOn() {
        try {
            unread = engine.readEvents(last, false).iterator();
        } catch (RuntimeException e) {
            unreadSignal.release();
            throw e;
        }
    }

    private boolean advance() {
        if (next != null || closed) {
            return next != null;
        }
        try {
            if (unread.hasNext()) {
                next = unread.next();
                last = next.trackingToken();
                return true;
            }
            unread = Collections.emptyIterator();
            return false;
        } catch (RuntimeException e) {
            // The iterator has passed the event that it failed on. The next attempt must meet that event again.
            unread = Collections.emptyIterator();
            unreadSignal.release();
            throw e;
        }
    }
}
