package dev.memoir.api.tiering;

import dev.memoir.api.collection.TieringConfig;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** How long a memory may lie idle before it is warm, and before it is cold. */
public record CoolingPolicy(Duration warmAfter, Duration coldAfter) {
    public static final CoolingPolicy DEFAULT = new CoolingPolicy(Duration.ofDays(7), Duration.ofDays(90));

    public static boolean everCools(MemoryTraits traits) {
        return !traits.pinned() && traits.type() != MemoryType.IDENTITY;
    }

    /** The policy for a collection. One that only puts off warmth does not have its memories go cold before then. */
    public CoolingPolicy overriddenBy(TieringConfig config) {
        Duration warm = config.warm().orElse(warmAfter);
        return new CoolingPolicy(warm, config.cold().orElse(Collections.max(List.of(warm, coldAfter))));
    }

    public Duration idleTimeFor(Tier tier) {
        return tier == Tier.COLD ? coldAfter : warmAfter;
    }
}
