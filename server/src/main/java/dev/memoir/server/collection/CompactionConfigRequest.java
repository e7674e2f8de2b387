package dev.memoir.server.collection;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.memoir.api.collection.CompactionConfig;
import org.jspecify.annotations.Nullable;

/** A {@code compactionConfig} as it is sent. What it leaves out takes the default. */
@JsonTypeName("CompactionChoice")
public record CompactionConfigRequest(
        CompactionConfig.@Nullable Strategy strategy,
        @Nullable Integer threshold) {

    static final CompactionConfigRequest DEFAULT = of(CompactionConfig.DEFAULT);

    public static CompactionConfigRequest of(CompactionConfig config) {
        return new CompactionConfigRequest(config.strategy(), config.threshold());
    }

    public CompactionConfig config() {
        return new CompactionConfig(
                requireNonNullElse(strategy, CompactionConfig.DEFAULT.strategy()),
                requireNonNullElse(threshold, CompactionConfig.DEFAULT.threshold()));
    }
}
