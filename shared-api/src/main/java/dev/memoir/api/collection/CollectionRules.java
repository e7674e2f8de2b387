package dev.memoir.api.collection;

import org.jspecify.annotations.Nullable;

/**
 * How a collection's memories are treated.
 *
 * @param tiering null for the server's settings
 */
public record CollectionRules(
        boolean compactionEnabled,
        CompactionConfig compaction,
        @Nullable TieringConfig tiering) {
    public void check() {
        compaction.check();
        if (tiering != null) {
            tiering.check();
        }
    }
}
