package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryView;
import org.jspecify.annotations.Nullable;

/**
 * The body of a version's row.
 *
 * @param contentKey the key that the version is sealed under
 * @param collection the stream of the collection that it was put in, which may since have been deleted
 */
public record MemoryRow(
        MemoryView memory,
        String stream,
        String contentKey,
        @Nullable String collection) {
    public MemoryRow showing(MemoryView shown) {
        return new MemoryRow(shown, stream, contentKey, collection);
    }
}
