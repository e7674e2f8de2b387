package dev.memoir.query.runtime.processor;

import dev.memoir.common.runtime.RetryingEventProcessor;
import java.time.Duration;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.EventTrackerStatus;
import org.axonframework.eventhandling.Segment;

/** Axon's tracking processor, changed to store its position promptly and report errors, since writes wait for it. */
final class ProjectionProcessor extends RetryingEventProcessor {
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);
    private static final long PARTNER_RELEASE_MILLIS = 60_000;
    private static final Executor SHORTLY = CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS);

    private final ProjectionFailure failure;

    ProjectionProcessor(Builder settings, ProjectionFailure failure) {
        // As an exception, a handler's error shows in the processor's status while it is retried.
        super(
                settings.errorHandler(failed -> {
                    failure.note(failed.error());
                    throw failed.error() instanceof Exception plain ? plain : new IllegalStateException(failed.error());
                }),
                LONGEST_PAUSE);
        this.failure = failure;
    }

    Optional<String> failure() {
        return processingStatus().values().stream()
                .map(EventTrackerStatus::getError)
                .filter(Objects::nonNull)
                .findFirst()
                .map(failure::latestOr)
                .or(() -> errorBeforeRestart().map(ProjectionFailure::describe));
    }

    /** Accepts every event, since after one that it skips, Axon waits a second before it stores the position. */
    @Override
    protected boolean canHandle(EventMessage<?> event, Collection<Segment> segments) {
        return true;
    }

    /**
     * Stops the other segment first. Axon asks it to stop for only two seconds, and spins for ever if it is too busy
     * to notice in that time.
     */
    @Override
    public CompletableFuture<Boolean> mergeSegment(int segment) {
        EventTrackerStatus status = processingStatus().get(segment);
        if (status == null || status.getSegment().mergeableSegmentId() == segment) {
            return CompletableFuture.completedFuture(false);
        }
        int partner = status.getSegment().mergeableSegmentId();
        return stopped(partner)
                .thenCompose(idle -> super.mergeSegment(segment))
                .whenComplete((merged, failure) -> releaseSegment(partner));
    }

    private CompletableFuture<Boolean> stopped(int segment) {
        releaseSegment(segment, PARTNER_RELEASE_MILLIS, TimeUnit.MILLISECONDS);
        return CompletableFuture.supplyAsync(() -> processingStatus().containsKey(segment), SHORTLY)
                .thenCompose(running -> running ? stopped(segment) : CompletableFuture.completedFuture(true));
    }
}
