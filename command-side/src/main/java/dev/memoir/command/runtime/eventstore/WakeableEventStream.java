package dev.memoir.command.runtime.eventstore;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingEventStream;
import org.axonframework.eventsourcing.eventstore.EventStoreException;

/** A stream whose reader waits until it is woken, and does not poll. Any thread may wake or close it. */
abstract class WakeableEventStream implements TrackingEventStream {

    private final Semaphore woken = new Semaphore(0);
    private volatile Runnable onAvailable = () -> {};
    private volatile boolean closed;

    /** Removes the event that {@link #peek} has shown. */
    abstract TrackedEventMessage<?> take();

    void wake() {
        if (woken.availablePermits() == 0) {
            woken.release();
        }
        onAvailable.run();
    }

    final boolean isClosed() {
        return closed;
    }

    @Override
    public final boolean hasNextAvailable(int timeout, TimeUnit unit) throws InterruptedException {
        long deadline = System.nanoTime() + unit.toNanos(timeout);
        while (peek().isEmpty()) {
            if (closed || !woken.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public final TrackedEventMessage<?> nextAvailable() throws InterruptedException {
        while (!hasNextAvailable(1, TimeUnit.DAYS)) {
            if (closed) {
                throw new EventStoreException("The stream is closed");
            }
        }
        return take();
    }

    @Override
    public final boolean setOnAvailableCallback(Runnable callback) {
        onAvailable = callback;
        return true;
    }

    @Override
    public void close() {
        closed = true;
        woken.release();
    }
}
