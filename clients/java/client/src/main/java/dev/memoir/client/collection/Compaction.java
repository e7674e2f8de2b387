package dev.memoir.client.collection;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import dev.memoir.client.job.JobStatus;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A job that merges a collection's memories. */
public record Compaction(
        String id,
        JobStatus status,
        String collectionId,
        Strategy strategy,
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

    /** What is merged. {@code UNKNOWN} stands for a value of a newer server. */
    public enum Strategy {
        DEDUPLICATE,
        SUMMARIZE,
        @JsonEnumDefaultValue
        UNKNOWN
    }

    /** What a job would merge. */
    public record Preview(
            String collectionId, Strategy strategy, List<Group> groups, long memoriesProcessed, boolean hasMore) {}

    /** Memories that would become one. {@code kind} is {@code duplicates} or {@code summary}. */
    public record Group(String kind, List<String> memoryIds, String content) {}

    /** Whether it has completed or failed, and any undoing of it has ended. */
    public boolean hasEnded() {
        return status.hasEnded() && (undoRequestedAt == null || undoneAt != null);
    }
}
