package dev.memoir.api.extraction;

import dev.memoir.api.compaction.JobStatus;
import dev.memoir.api.memory.Extractor;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An extraction job as callers see it.
 *
 * @param refused how many proposed facts were not stored
 * @param refusals that count, by reason
 * @param warning says so if the LLM's work could not be used
 * @param error why the job failed
 */
public record ExtractionView(
        String id,
        JobStatus status,
        Extractor extractor,
        @Nullable String agentId,
        @Nullable String userId,
        @Nullable String conversationId,
        long messagesProcessed,
        List<String> created,
        List<String> reinforced,
        List<String> superseded,
        long refused,
        Map<RefusalReason, Long> refusals,
        @Nullable String warning,
        @Nullable String error,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant completedAt) {

    private static final String FALLBACK = "The LLM %s, so the built-in extractor read %s of %s messages";

    public static ExtractionView of(
            String id, Instant createdAt, ExtractionRequest request, ExtractionProgress progress, FactChanges changes) {
        return new ExtractionView(
                id,
                progress.status(),
                progress.extractor(),
                request.agentId(),
                request.userId(),
                request.conversationId(),
                progress.processed(),
                changes.created(),
                changes.reinforced(),
                changes.superseded(),
                progress.refusals().values().stream().mapToLong(Long::longValue).sum(),
                progress.refusals(),
                progress.llmFailure() == null
                        ? null
                        : FALLBACK.formatted(progress.llmFailure(), progress.fallbacks(), progress.processed()),
                progress.error() == null ? null : progress.error().reason(),
                createdAt,
                progress.startedAt(),
                progress.completedAt());
    }
}
