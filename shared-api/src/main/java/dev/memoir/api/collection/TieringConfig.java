package dev.memoir.api.collection;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Durations;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How long a collection's memories may go unused before they cool. Each value is a length of time such as {@code 30d},
 * or {@code never}, or null for the server's setting.
 */
public record TieringConfig(
        @Nullable String warmAfter, @Nullable String coldAfter) {
    private static final String NEVER = "never";

    public void check() {
        Optional<Duration> warm = span("warmAfter", warmAfter);
        Optional<Duration> cold = span("coldAfter", coldAfter);
        if (warm.isPresent()
                && cold.isPresent()
                && !NEVER.equalsIgnoreCase(warmAfter)
                && cold.get().compareTo(warm.get()) < 0) {
            throw new Refusal.Invalid(
                    "tieringConfig.coldAfter", "tieringConfig.coldAfter must not be shorter than warmAfter");
        }
    }

    public Optional<Duration> warm() {
        return span("warmAfter", warmAfter);
    }

    public Optional<Duration> cold() {
        return span("coldAfter", coldAfter);
    }

    private static Optional<Duration> span(String name, @Nullable String text) {
        String field = "tieringConfig." + name;
        return Optional.ofNullable(text)
                .map(given -> NEVER.equalsIgnoreCase(given)
                        ? Durations.LONGEST
                        : Durations.read(given)
                                .orElseThrow(() -> new Refusal.Invalid(
                                        field, field + " must be a length of time, such as 12h or 30d, or 'never'")));
    }
}
