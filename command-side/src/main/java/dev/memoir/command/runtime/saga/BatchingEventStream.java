package dev.memoir.command.runtime.saga;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.eventhandling.TrackedEventMessage;

/** Lets events gather for a moment once it has run dry, so that a busy log wakes a saga in batches. */
final class BatchingEventStream implements BlockingStream<TrackedEventMessage<?>> {
    private static final long LINGER_MILLIS = 50;

    private final BlockingStream<TrackedEventMessage<?>> events;

    BatchingEventStream(BlockingStream<TrackedEventMessage<?>> events) {
        this.events = events;
    }

    @Override
    public boolean hasNextAvailable(int timeout, TimeUnit unit) throws InterruptedException {
        if (events.peek().isPresent()) {
            return true;
        }
        boolean available = events.hasNextAvailable(timeout, unit);
        if (available) {
            Thread.sleep(LINGER_MILLIS);
        }
        return available;
    }

    @Override
    public Optional<TrackedEventMessage<?>> peek() {
        return events.peek();
    }

    @Override
    public TrackedEventMessage<?> nextAvailable() throws InterruptedException {
        return events.nextAvailable();
    }

    @Override
    public void close() {
        events.close();
    }
}
