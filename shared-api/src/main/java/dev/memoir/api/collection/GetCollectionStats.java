package dev.memoir.api.collection;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Query;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public record GetCollectionStats(Caller caller, String collectionId) implements Query<GetCollectionStats.Stats> {

    /**
     * @param totalMemories counts archived memories too
     * @param storageBytes the size in UTF-8 of the memories' content, tags and metadata
     */
    public record Stats(
            long totalMemories,
            Map<Tier, Long> byTier,
            Map<MemoryType, Long> byType,
            long storageBytes,
            @Nullable Instant lastCompactionAt) {}
}
