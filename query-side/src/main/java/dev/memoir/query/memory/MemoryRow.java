package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The body of the row for one version of a memory. {@code contentKey} is the key that the version is sealed under, and
 * {@code collection} is the stream of its collection, which may have been deleted since. {@code agent} is its agent's stream.
 */
public record MemoryRow(
        MemoryView memory,
        String stream,
        String contentKey,
        @Nullable String collection,
        @Nullable String agent) {
    /** A row that the last release wrote has no origin. */
    public MemoryRow {
        if (memory.origin() == null) {
            memory = memory.withOrigin(memory.sources().isEmpty() ? Origin.STORED : Origin.SUMMARY);
        }
    }

    public MemoryRow showing(MemoryView shown) {
        return new MemoryRow(shown, stream, contentKey, collection, agent);
    }
}
