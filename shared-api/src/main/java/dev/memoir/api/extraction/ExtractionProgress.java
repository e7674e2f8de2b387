package dev.memoir.api.extraction;

import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.compaction.JobStatus;
import dev.memoir.api.memory.Extractor;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far a job has come. It holds nothing that a user wrote.
 *
 * @param steps how many times the job has advanced, by which a step that is repeated is recognised
 * @param cursor where a job that reads stored messages goes on
 * @param extractor the one that is set up, unless the built-in one has had to stand in for all of its work
 * @param fallbacks how many messages the built-in extractor read because the LLM gave no usable answer
 * @param failedCalls how many calls of the LLM have failed in a row
 * @param llmFailure why the last failed call did, completing "the LLM ..."
 * @param error why the job failed
 */
@RecordBuilder
public record ExtractionProgress(
        JobStatus status,
        long steps,
        long processed,
        MessageCursor cursor,
        Extractor extractor,
        Map<RefusalReason, Long> refusals,
        long fallbacks,
        int failedCalls,
        @Nullable String llmFailure,
        @Nullable JobFailure error,
        @Nullable Instant startedAt,
        @Nullable Instant completedAt)
        implements ExtractionProgressBuilder.With {

    public static ExtractionProgress pending(Extractor extractor) {
        return ExtractionProgressBuilder.builder()
                .status(JobStatus.PENDING)
                .cursor(MessageCursor.START)
                .extractor(extractor)
                .refusals(Map.of())
                .build();
    }
}
