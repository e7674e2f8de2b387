package dev.memoir.api.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.JobStatus;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Paging;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lists extraction jobs, newest first.
 *
 * @param statuses any of these; empty for all
 * @param warned keeps the jobs that have a warning, or those that have none
 */
public record ListExtractions(
        Caller caller,
        Set<JobStatus> statuses,
        @Nullable Boolean warned,
        @Nullable String agentId,
        @Nullable String userId,
        Paging paging)
        implements Query<ListExtractions.Page> {

    public ListExtractions {
        Check.name("agentId", agentId);
        Check.name("userId", userId);
        statuses = Set.copyOf(statuses);
    }

    public record Page(List<ExtractionView> items, long total, boolean hasMore) {}
}
