package dev.memoir.command.runtime.eventstore;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingEventStream;
import org.axonframework.eventsourcing.eventstore.EventStoreException;
import org.jspecify.annotations.Nullable;

/** One processor's stream, fed by the {@link SharedLogReader}. One thread reads it, and any thread may wake or close it. */
final class SharedEventStream implements TrackingEventStream {

    private final SharedLogReader shared;
    private final Semaphore woken = new Semaphore(0);
    private final Deque<TrackedEventMessage<?>> unread = new ArrayDeque<>();
    private volatile Runnable onAvailable = () -> {};
    private volatile long position;
    private volatile boolean closed;

    /** Set while this stream is too far behind the others to share their reads. */
    private @Nullable LogCursor own;

    SharedEventStream(SharedLogReader shared, long after) {
        this.shared = shared;
        this.position = after;
    }

    /** The position up to which this stream has taken events from the log. */
    long position() {
        return position;
    }

    void wake() {
        if (woken.availablePermits() == 0) {
            woken.release();
        }
        onAvailable.run();
    }

    @Override
    public Optional<TrackedEventMessage<?>> peek() {
        if (unread.isEmpty()) {
            refill();
        }
        return Optional.ofNullable(unread.peek());
    }

    @Override
    public boolean hasNextAvailable(int timeout, TimeUnit unit) throws InterruptedException {
        long deadline = System.nanoTime() + unit.toNanos(timeout);
        while (peek().isEmpty()) {
            if (closed || !woken.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return false;
            }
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
        return unread.remove();
    }

    @Override
    public boolean setOnAvailableCallback(Runnable callback) {
        onAvailable = callback;
        return true;
    }

    @Override
    public void close() {
        closed = true;
        woken.release();
        closeOwn();
        shared.remove(this);
    }

    private synchronized void refill() {
        if (closed) {
            return;
        }
        Optional<List<LogEntry>> recent = shared.after(position);
        if (recent.isPresent()) {
            closeOwn();
        } else if (own == null) {
            own = shared.newCursor(position, this::wake);
        }
        for (LogEntry entry : recent.orElseGet(() -> requireNonNull(own).read())) {
            unread.addAll(entry.events());
            position = entry.position();
        }
    }

    private synchronized void closeOwn() {
        if (own != null) {
            own.close();
            own = null;
        }
    }
}
