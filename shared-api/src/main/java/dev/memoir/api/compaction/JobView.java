package dev.memoir.api.compaction;

import dev.memoir.api.collection.CompactionConfig;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A compaction job as callers see it.
 *
 * @param progress from 0 to 1
 * @param error why it failed
 * @param warning says so if an LLM's summaries could not be used
 */
public record JobView(
        String id,
        JobStatus status,
        String collectionId,
        CompactionConfig.Strategy strategy,
        double progress,
        long memoriesProcessed,
        long memoriesCreated,
        long memoriesArchived,
        long llmSummaries,
        long llmFallbacks,
        @Nullable String error,
        @Nullable String warning,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant completedAt,
        @Nullable Instant undoRequestedAt,
        @Nullable Instant undoneAt) {

    private static final String FALLBACK =
            "The LLM was slow, failed or dropped a fact, so %s of %s summaries are plain ones";

    public static JobView of(String id, String collectionId, JobState job) {
        JobCounts counts = job.counts();
        double share = Math.min(1, counts.processed() / Math.max(1.0, (double) counts.total()));
        return new JobView(
                id,
                job.status(),
                collectionId,
                job.strategy(),
                job.status() == JobStatus.COMPLETED ? 1 : share,
                counts.processed(),
                counts.created(),
                counts.archived(),
                counts.llmSummaries(),
                counts.llmFallbacks(),
                job.failure() == null ? null : job.failure().reason(),
                counts.llmFallbacks() == 0 ? null : FALLBACK.formatted(counts.llmFallbacks(), counts.created()),
                job.requestedAt(),
                job.startedAt(),
                job.completedAt(),
                job.undoRequestedAt(),
                job.undoneAt());
    }
}
