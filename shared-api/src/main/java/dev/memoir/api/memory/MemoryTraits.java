package dev.memoir.api.memory;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a memory that are not sealed in events: generated ids, enums, numbers and times.
 *
 * @param agent the stream of the agent that owns it
 * @param collection the stream of the collection that it was put in
 */
@RecordBuilder
public record MemoryTraits(
        @Nullable String agent,
        @Nullable String collection,
        MemoryType type,
        Tier tier,
        double confidence,
        boolean pinned,
        Instant createdAt,
        Instant occurredAt,
        @Nullable Instant expiresAt,
        @Nullable Descent descent,
        @Nullable Absorption absorbed)
        implements MemoryTraitsBuilder.With {

    /** The traits of a memory that no compaction has touched. */
    public MemoryTraits(
            @Nullable String agent,
            @Nullable String collection,
            MemoryType type,
            Tier tier,
            double confidence,
            boolean pinned,
            Instant createdAt,
            Instant occurredAt,
            @Nullable Instant expiresAt) {
        this(agent, collection, type, tier, confidence, pinned, createdAt, occurredAt, expiresAt, null, null);
    }

    public boolean expiredAt(Instant time) {
        return expiresAt != null && !expiresAt.isAfter(time);
    }
}
