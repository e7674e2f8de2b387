package dev.memoir.api.tiering;

import dev.memoir.api.collection.TieringConfig;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** How long a memory may go unused before it becomes warm, and before it becomes cold. */
public record CoolingPolicy(Duration warmAfter, Duration coldAfter) {
    public static final CoolingPolicy DEFAULT = new CoolingPolicy(Duration.ofDays(7), Duration.ofDays(90));

    public static boolean everCools(MemoryTraits traits) {
        return !traits.pinned() && traits.type() != MemoryType.IDENTITY;
    }

    /** Applies a collection's settings. If it sets only {@code warmAfter}, its memories go cold no earlier. */
    public CoolingPolicy overriddenBy(TieringConfig config) {
        Duration warm = config.warm().orElse(warmAfter);
        return new CoolingPolicy(warm, config.cold().orElse(Collections.max(List.of(warm, coldAfter))));
    }

    public Duration idleTimeFor(Tier tier) {
        return tier == Tier.COLD ? coldAfter : warmAfter;
    }
}
