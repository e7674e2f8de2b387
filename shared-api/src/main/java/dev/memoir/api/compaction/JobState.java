package dev.memoir.api.compaction;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.collection.CompactionConfig;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A compaction job. It covers the memories that were created before it was requested.
 *
 * @param collection the collection's stream
 * @param cursor where its next {@link Window} begins
 */
@RecordBuilder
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
        @Nullable Instant undoneAt)
        implements JobStateBuilder.With {

    public static JobState requested(String collection, CompactionConfig.Strategy strategy, Instant now) {
        return JobStateBuilder.builder()
                .collection(collection)
                .strategy(strategy)
                .status(JobStatus.PENDING)
                .cursor(Window.FIRST)
                .counts(JobCounts.NONE)
                .requestedAt(now)
                .build();
    }

    public JobState advanced(long next, JobCounts more, Instant now) {
        return with().status(JobStatus.PROCESSING)
                .cursor(next)
                .counts(counts.plus(more))
                .startedAt(requireNonNullElse(startedAt, now))
                .build();
    }

    public JobState ended(@Nullable JobFailure cause, Instant now) {
        return with().status(cause == null ? JobStatus.COMPLETED : JobStatus.FAILED)
                .failure(cause)
                .completedAt(now)
                .build();
    }

    public JobState undoing(Instant since, @Nullable Instant done) {
        return with().undoRequestedAt(since).undoneAt(done).build();
    }
}
