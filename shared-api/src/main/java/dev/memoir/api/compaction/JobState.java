package dev.memoir.api.compaction;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.collection.CompactionConfig;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A compaction job. It covers the memories that were created before it was requested.
 *
 * @param collection the collection's stream
 * @param cursor where its next {@link Window} begins
 */
public record JobState(
        String collection,
        CompactionConfig.Strategy strategy,
        JobStatus status,
        long cursor,
        JobCounts counts,
        @Nullable JobFailure failure,
        Instant requestedAt,
        @Nullable Instant startedAt,
        @Nullable Instant completedAt,
        @Nullable Instant undoRequestedAt,
        @Nullable Instant undoneAt) {

    public static JobState requested(String collection, CompactionConfig.Strategy strategy, Instant now) {
        return new JobState(
                collection,
                strategy,
                JobStatus.PENDING,
                Window.FIRST,
                JobCounts.NONE,
                null,
                now,
                null,
                null,
                null,
                null);
    }

    public JobState advanced(long next, JobCounts more, Instant now) {
        return new JobState(
                collection,
                strategy,
                JobStatus.PROCESSING,
                next,
                counts.plus(more),
                null,
                requestedAt,
                requireNonNullElse(startedAt, now),
                null,
                null,
                null);
    }

    public JobState ended(@Nullable JobFailure cause, Instant now) {
        return new JobState(
                collection,
                strategy,
                cause == null ? JobStatus.COMPLETED : JobStatus.FAILED,
                cursor,
                counts,
                cause,
                requestedAt,
                startedAt,
                now,
                null,
                null);
    }

    public JobState undoing(Instant since, @Nullable Instant done) {
        return new JobState(
                collection,
                strategy,
                status,
                cursor,
                counts,
                failure,
                requestedAt,
                startedAt,
                completedAt,
                since,
                done);
    }
}
