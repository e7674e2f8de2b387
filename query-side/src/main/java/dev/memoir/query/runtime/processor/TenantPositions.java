package dev.memoir.query.runtime.processor;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.EventLog;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.axonframework.eventhandling.EventTrackerStatus;
import org.axonframework.eventhandling.Segment;
import org.axonframework.eventhandling.StreamingEventProcessor;
import org.jspecify.annotations.Nullable;

/**
 * Tells waiting writes how far a processor is with their tenant's segment. For a segment that runs on this node it asks
 * no store. For the others, all waiting writes share one read of the checkpoints after each change.
 */
final class TenantPositions {

    /** The store is asked this often in any case, so that an outage is noticed. */
    private static final long MAX_AGE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private record Reading(long changes, long began, CompletableFuture<Map<Segment, Long>> positions) {}

    private final StreamingEventProcessor processor;
    private final CheckpointTokenStore tokens;
    private final CatchUpGate gate;
    private final LongSupplier changes;
    private volatile @Nullable Reading latest;

    /** @param changes rises whenever another node may have moved a checkpoint */
    TenantPositions(
            StreamingEventProcessor processor, CheckpointTokenStore tokens, CatchUpGate gate, LongSupplier changes) {
        this.processor = processor;
        this.tokens = tokens;
        this.gate = gate;
        this.changes = changes;
    }

    /** @throws Refusal.Unavailable if the store is down */
    boolean hasReached(String tenant, long wanted) {
        OptionalLong here = runningHere(tenant);
        if (here.isPresent() && here.getAsLong() >= wanted) {
            return true;
        }
        if (gate.isDown()) {
            return gate.position() >= wanted;
        }
        Reading known = latest;
        if (known != null && known.positions().isDone() && !known.positions().isCompletedExceptionally()) {
            if (positionOf(tenant, known) >= wanted) {
                return true;
            }
            if (here.isPresent() && isRecent(known)) {
                return false;
            }
        }
        return positionOf(tenant, currentReading()) >= wanted;
    }

    boolean runsHere(String tenant) {
        return segmentHere(tenant).isPresent();
    }

    /** The segment is looked up twice, since a position is of no use if the segment was split or merged meanwhile. */
    private OptionalLong runningHere(String tenant) {
        Optional<Segment> segment = segmentHere(tenant);
        OptionalLong position =
                segment.map(found -> tokens.heldPosition(found.getSegmentId())).orElse(OptionalLong.empty());
        return segment.equals(segmentHere(tenant)) ? position : OptionalLong.empty();
    }

    private Optional<Segment> segmentHere(String tenant) {
        return processor.processingStatus().values().stream()
                .map(EventTrackerStatus::getSegment)
                .filter(segment -> segment.matches(tenant))
                .findFirst();
    }

    private Reading currentReading() {
        Reading started;
        synchronized (this) {
            long now = changes.getAsLong();
            Reading known = latest;
            if (known != null
                    && known.changes() == now
                    && isRecent(known)
                    && !known.positions().isCompletedExceptionally()) {
                return known;
            }
            started = new Reading(now, System.nanoTime(), new CompletableFuture<>());
            latest = started;
        }
        started.positions().completeAsync(() -> gate.noting(tokens.checkpoints()::bySegment), Runnable::run);
        return started;
    }

    private static boolean isRecent(Reading reading) {
        return System.nanoTime() - reading.began() < MAX_AGE_NANOS;
    }

    private static long positionOf(String tenant, Reading reading) {
        try {
            return reading.positions().join().entrySet().stream()
                    .filter(each -> each.getKey().matches(tenant))
                    .mapToLong(Map.Entry::getValue)
                    .min()
                    .orElse(EventLog.START);
        } catch (CompletionException e) {
            throw Refusal.behind(e).orElseThrow(() -> e);
        }
    }
}
