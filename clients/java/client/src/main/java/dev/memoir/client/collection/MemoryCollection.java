package dev.memoir.client.collection;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A collection of memories. {@code memoryCount} leaves out archived ones. */
public record MemoryCollection(
        String id,
        String name,
        @Nullable String description,
        Map<String, @Nullable Object> metadata,
        boolean compactionEnabled,
        CompactionConfig compactionConfig,
        @Nullable TieringConfig tieringConfig,
        long memoryCount,
        long version,
        Instant createdAt,
        Instant updatedAt) {

    /** How it is compacted, and from how many memories on. */
    public record CompactionConfig(Compaction.Strategy strategy, int threshold) {}

    /** How long an unused memory takes to cool, such as {@code 7d}. Null means the server's setting. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record TieringConfig(
            @Nullable String warmAfter, @Nullable String coldAfter) {}

    /** What a collection holds, archived memories included. */
    public record Stats(
            long totalMemories,
            Map<String, Long> byTier,
            Map<String, Long> byType,
            long storageBytes,
            @Nullable Instant lastCompactionAt) {}
}
