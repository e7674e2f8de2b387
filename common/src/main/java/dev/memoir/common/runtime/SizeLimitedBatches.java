package dev.memoir.common.runtime;

import dev.memoir.common.port.EventLog;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingToken;
import org.jspecify.annotations.Nullable;

/**
 * Limits the batches of Axon's tracking processor in bytes, where Axon only counts events. The processor begins a batch
 * with {@link #hasNextAvailable(int, TimeUnit)}, and adds to it for as long as {@link #peek} shows an event.
 */
public final class SizeLimitedBatches implements BlockingStream<TrackedEventMessage<?>> {

    private static final long MAX_BYTES = 2L << 20;

    private final BlockingStream<TrackedEventMessage<?>> events;
    private final EventLog log;
    private @Nullable TrackingToken last;
    private long bytes;

    public SizeLimitedBatches(BlockingStream<TrackedEventMessage<?>> events, EventLog log) {
        this.events = events;
        this.log = log;
    }

    @Override
    public boolean hasNextAvailable(int timeout, TimeUnit unit) throws InterruptedException {
        bytes = 0;
        return events.hasNextAvailable(timeout, unit);
    }

    /** The events that an upcaster made from one stay in one batch, because they have one position. */
    @Override
    public Optional<TrackedEventMessage<?>> peek() {
        return events.peek()
                .filter(next -> bytes < MAX_BYTES || next.trackingToken().equals(last));
    }

    @Override
    public TrackedEventMessage<?> nextAvailable() throws InterruptedException {
        TrackedEventMessage<?> event = events.nextAvailable();
        last = event.trackingToken();
        bytes += log.bytesOf(event);
        return event;
    }

    @Override
    public void close() {
        events.close();
    }
}
