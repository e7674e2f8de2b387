package dev.memoir.api.collection;

/** How a collection's memories are treated. */
public record CollectionRules(boolean compactionEnabled, CompactionConfig compaction) {}
