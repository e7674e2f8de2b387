package dev.memoir.api.collection;

import dev.memoir.api.value.Check;

/**
 * How a collection is compacted.
 *
 * @param threshold how many new memories start a job, when compaction is enabled
 */
public record CompactionConfig(Strategy strategy, int threshold) {

    public static final CompactionConfig DEFAULT = new CompactionConfig(Strategy.SUMMARIZE, 100);

    public enum Strategy {
        DEDUPLICATE,
        SUMMARIZE
    }

    public void check() {
        Check.between("compactionConfig.threshold", threshold, 1, Integer.MAX_VALUE);
    }
}
