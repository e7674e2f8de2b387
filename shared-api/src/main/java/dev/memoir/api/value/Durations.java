package dev.memoir.api.value;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lengths of time as people write them. */
public final class Durations {
    private static final Pattern SHORT = Pattern.compile("(\\d{1,9}) ?(ms|s|m|h|d|w)");
    private static final Map<String, Duration> UNITS = Map.of(
            "ms",
            Duration.ofMillis(1),
            "s",
            Duration.ofSeconds(1),
            "m",
            Duration.ofMinutes(1),
            "h",
            Duration.ofHours(1),
            "d",
            Duration.ofDays(1),
            "w",
            Duration.ofDays(7));

    /** A thousand years, which keeps every time that is worked out from a span within the stores' range. */
    public static final Duration LONGEST = Duration.ofDays(365_000);

    private Durations() {}

    /** Reads a positive span such as {@code 90s}, {@code 12h}, {@code 7d} or {@code PT12H}. */
    public static Optional<Duration> read(String text) {
        Matcher parts = SHORT.matcher(text.strip().toLowerCase(Locale.ROOT));
        try {
            Duration span = parts.matches()
                    ? requireNonNull(UNITS.get(parts.group(2))).multipliedBy(Long.parseLong(parts.group(1)))
                    : Duration.parse(text.strip());
            return Optional.of(span)
                    .filter(read -> read.compareTo(Duration.ofMillis(1)) >= 0 && read.compareTo(LONGEST) <= 0);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
