package dev.memoir.command.runtime.saga;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.eventhandling.TrackedEventMessage;

/** Waits briefly after the first new event, so that a busy log wakes a saga for batches and not for each event. */
final class BatchingEventStream implements BlockingStream<TrackedEventMessage<?>> {
    private static final long WAIT_MILLIS = 50;
    private static final long PROMPT_WAIT_MILLIS = 5;

    private final BlockingStream<TrackedEventMessage<?>> events;
    private final long waitMillis;

    BatchingEventStream(BlockingStream<TrackedEventMessage<?>> events, boolean prompt) {
        this.waitMillis = prompt ? PROMPT_WAIT_MILLIS : WAIT_MILLIS;
        this.events = events;
    }

    @Override
    public boolean hasNextAvailable(int timeout, TimeUnit unit) throws InterruptedException {
        if (events.peek().isPresent()) {
            return true;
        }
        boolean available = events.hasNextAvailable(timeout, unit);
        if (available) {
            Thread.sleep(waitMillis);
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
