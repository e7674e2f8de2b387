package dev.memoir.api.collection;

import dev.memoir.api.value.JsonText;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** @param memoryCount without archived memories. Only the read side counts, so it is 0 in a command's result */
@RecordBuilder
public record CollectionView(
        String id,
        String name,
        @Nullable String description,
        JsonText metadata,
        boolean compactionEnabled,
        CompactionConfig compactionConfig,
        @Nullable TieringConfig tieringConfig,
        long memoryCount,
        long version,
        Instant createdAt,
        Instant updatedAt)
        implements CollectionViewBuilder.With {

    public static CollectionView of(
            CollectionProfile profile, CollectionRules rules, long version, Instant createdAt, Instant updatedAt) {
        return new CollectionView(
                profile.id(),
                profile.name(),
                profile.description(),
                profile.metadata(),
                rules.compactionEnabled(),
                rules.compaction(),
                rules.tiering(),
                0,
                version,
                createdAt,
                updatedAt);
    }
}
