package dev.memoir.api.vectorstore;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** @param dimension null until the first record fixes it */
public record StoreView(
        String name,
        @Nullable Integer dimension,
        long itemCount,
        Instant createdAt,
        Instant updatedAt,
        Instant lastAccessed) {

    public StoreView ofDimension(int fixed) {
        return new StoreView(name, fixed, itemCount, createdAt, updatedAt, lastAccessed);
    }

    /** After a write, which is an access too. */
    public StoreView holding(long records, Instant at) {
        return new StoreView(name, dimension, records, createdAt, at, lastAccessed).accessedAt(at);
    }

    /** Accesses are logged in batches, so one may arrive after a later write. */
    public StoreView accessedAt(Instant at) {
        return at.isAfter(lastAccessed) ? new StoreView(name, dimension, itemCount, createdAt, updatedAt, at) : this;
    }
}
