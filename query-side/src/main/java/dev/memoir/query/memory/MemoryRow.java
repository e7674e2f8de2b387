package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryView;
import org.jspecify.annotations.Nullable;

/**
 * The body of a version's row.
 *
 * @param collection the stream of the collection that it was put in, which may since have been deleted
 */
record MemoryRow(MemoryView memory, @Nullable String collection) {}
