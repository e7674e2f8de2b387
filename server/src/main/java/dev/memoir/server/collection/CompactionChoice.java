package dev.memoir.server.collection;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.collection.CompactionConfig;
import org.jspecify.annotations.Nullable;

/** A {@code compactionConfig} as it is sent. What it leaves out takes the default. */
public record CompactionChoice(
        CompactionConfig.@Nullable Strategy strategy,
        @Nullable Integer threshold) {

    static final CompactionChoice DEFAULT = of(CompactionConfig.DEFAULT);

    public static CompactionChoice of(CompactionConfig config) {
        return new CompactionChoice(config.strategy(), config.threshold());
    }

    public CompactionConfig config() {
        return new CompactionConfig(
                requireNonNullElse(strategy, CompactionConfig.DEFAULT.strategy()),
                requireNonNullElse(threshold, CompactionConfig.DEFAULT.threshold()));
    }
}
