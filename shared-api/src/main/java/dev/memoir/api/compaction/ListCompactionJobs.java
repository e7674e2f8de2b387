package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Paging;
import java.util.List;

/** Lists a collection's jobs, newest first. */
public record ListCompactionJobs(Caller caller, String collectionId, Paging paging)
        implements Query<ListCompactionJobs.Page> {
    public record Page(List<JobView> items, long total, boolean hasMore) {}
}
