package dev.memoir.api.compaction;

import io.soabase.recordbuilder.core.RecordBuilder;

/**
 * @param total how many memories the job has to look at
 * @param llmSummaries how many of the summaries an LLM wrote
 * @param llmFallbacks how many summaries are plain ones because the LLM failed or changed a fact
 */
@RecordBuilder
public record JobCounts(long total, long processed, long created, long archived, long llmSummaries, long llmFallbacks)
        implements JobCountsBuilder.With {
    public static final JobCounts NONE = new JobCounts(0, 0, 0, 0, 0, 0);

    public JobCounts plus(JobCounts more) {
        return new JobCounts(
                total + more.total,
                processed + more.processed,
                created + more.created,
                archived + more.archived,
                llmSummaries + more.llmSummaries,
                llmFallbacks + more.llmFallbacks);
    }
}
