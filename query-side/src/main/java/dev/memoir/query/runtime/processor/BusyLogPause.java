package dev.memoir.query.runtime.processor;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.eventhandling.TrackedEventMessage;

/**
 * Lets a projection's batches grow while several clients write. Most of a small batch's cost is the same for any size,
 * so if more events came during one, the next waits a moment for others. A single client's write never waits.
 */
final class BusyLogPause implements BlockingStream<TrackedEventMessage<?>> {

    private static final long LONGEST_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(Long.getLong("pause", 5000));
    private static final int SMALL_BATCH = 32;

    private final BlockingStream<TrackedEventMessage<?>> events;
    private int taken;
    private long takenAt;

    BusyLogPause(BlockingStream<TrackedEventMessage<?>> events) {
        this.events = events;
    }

    /** The processor calls this between batches. */
    @Override
    public boolean hasNextAvailable(int timeout, TimeUnit unit) throws InterruptedException {
        if (timeout > 0) {
            if (taken > 0 && taken < SMALL_BATCH && events.peek().isPresent()) {
                LockSupport.parkNanos(Math.min(System.nanoTime() - takenAt, LONGEST_PAUSE_NANOS));
            }
            taken = 0;
        }
        return events.hasNextAvailable(timeout, unit);
    }

    @Override
    public Optional<TrackedEventMessage<?>> peek() {
        return events.peek();
    }

    @Override
    public TrackedEventMessage<?> nextAvailable() throws InterruptedException {
        taken++;
        takenAt = System.nanoTime();
        return events.nextAvailable();
    }

    @Override
    public void close() {
        events.close();
    }
}
