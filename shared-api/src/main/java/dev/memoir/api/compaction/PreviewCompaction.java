package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.message.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a job would merge, and changes nothing. It asks no LLM.
 *
 * @param strategy null for the collection's own
 */
public record PreviewCompaction(Caller caller, String collectionId, CompactionConfig.@Nullable Strategy strategy)
        implements Query<PreviewCompaction.Preview> {

    /** @param hasMore whether it stopped before the end of the collection, because it had found groups enough */
    public record Preview(
            String collectionId,
            CompactionConfig.Strategy strategy,
            List<Group> groups,
            long memoriesProcessed,
            boolean hasMore) {}

    /**
     * @param memoryIds for duplicates, the survivor first
     * @param content the text that would remain
     */
    public record Group(Kind kind, List<String> memoryIds, String content) {}

    public enum Kind {
        DUPLICATES,
        SUMMARY
    }
}
