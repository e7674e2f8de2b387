package dev.memoir.query.runtime.processor;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.eventhandling.TrackedEventMessage;

/** A stream of some events, after which no more come. */
class FixedStream implements BlockingStream<TrackedEventMessage<?>> {
    private final BlockingQueue<TrackedEventMessage<?>> left;

    FixedStream(List<TrackedEventMessage<?>> events) {
        left = new LinkedBlockingQueue<>(events);
    }

    @Override
    public Optional<TrackedEventMessage<?>> peek() {
        return Optional.ofNullable(left.peek());
    }

    @Override
    public boolean hasNextAvailable(int timeout, TimeUnit unit) {
        LockSupport.parkNanos(left.isEmpty() ? unit.toNanos(timeout) : 0);
        return !left.isEmpty();
    }

    @Override
    public TrackedEventMessage<?> nextAvailable() throws InterruptedException {
        return left.take();
    }

    @Override
    public void close() {}
}
