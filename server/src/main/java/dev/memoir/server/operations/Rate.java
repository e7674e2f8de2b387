package dev.memoir.server.operations;

import dev.memoir.api.value.Durations;
import dev.memoir.common.runtime.InvalidSettingException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rate limit: a number of requests per second, minute or hour. */
record Rate(int requests, Duration period, String text) {
    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,8}) ?/ ?(s|sec|second|m|min|minute|h|hour)");

    /** Parses {@code MEMOIR_RATE_LIMIT}. Returns nothing if it is not set. */
    static Optional<Rate> of(String setting) {
        if (setting.isBlank()) {
            return Optional.empty();
        }
        Matcher parts = FORM.matcher(setting.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new InvalidSettingException(
                    "MEMOIR_RATE_LIMIT must be a number of requests for each second, minute or hour, such as 50/s, 600/m or 10000/h.");
        }
        Duration period = Durations.read("1" + parts.group(2).charAt(0)).orElseThrow();
        return Optional.of(new Rate(Integer.parseInt(parts.group(1)), period, parts.group()));
    }
}
