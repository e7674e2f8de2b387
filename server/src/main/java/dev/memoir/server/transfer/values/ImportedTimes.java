package dev.memoir.server.transfer.values;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Times;
import dev.memoir.api.value.WrittenTime;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Reads the times in a file: ISO 8601, or a date in another common spelling with or without a time of day.
 *
 * @param order null to refuse a date that has two readings
 */
public record ImportedTimes(@Nullable DateOrder order) {
    private static final int LONGEST = 80;

    /** As seconds, this would be after the year 5000, so from here on a number counts milliseconds. */
    private static final double LEAST_MILLISECONDS = 1e11;

    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:(?<=\\d)T|(?<![\\d:]))(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d{1,9})?))?|(?= ?[ap]\\.?m\\b))"
                    + " ?(?:(?<half>[ap])\\.?m\\b\\.?)? ?(?:Z\\b|UTC|GMT)? ?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)?");

    /** Empty for a value that is missing, null or blank. A number counts from 1970. */
    public Optional<WrittenTime> read(String field, JsonNode value) {
        if (value.isNumber()) {
            return value.doubleValue() == 0 ? Optional.empty() : Optional.of(ofEpoch(field, value.doubleValue()));
        }
        if (value.isMissingNode() || value.isNull() || value.stringValue("?").isBlank()) {
            return Optional.empty();
        }
        return Optional.of(Times.parseAsWritten(field, inIso(field, value.stringValue(""))));
    }

    public static WrittenTime ofEpoch(String field, double number) {
        double seconds = number < LEAST_MILLISECONDS ? number : number / 1000;
        if (!(Math.abs(seconds) < LEAST_MILLISECONDS)) {
            throw new Refusal.Invalid(field, field + " is too far from 1970 to be a time");
        }
        long micros = BigDecimal.valueOf(seconds)
                .movePointRight(6)
                .setScale(0, RoundingMode.HALF_UP)
                .longValue();
        return new WrittenTime(Instant.EPOCH.plus(micros, ChronoUnit.MICROS), null, false);
    }

    /** @throws Refusal if it is no time, or has two readings and no order was given */
    public String inIso(String field, String written) {
        if (Times.read(written).isPresent()) {
            return written;
        }
        String text = written.length() > LONGEST ? "" : written.replaceAll("[\\s\\h]+", " ");
        Matcher clock = CLOCK.matcher(text);
        boolean timed = clock.find();
        String date = timed ? text.substring(0, clock.start()) + " " + text.substring(clock.end()) : text;
        List<LocalDate> readings = SpelledDate.readings(date, order);
        if (readings.size() > 1) {
            throw new Refusal.Invalid(
                    field,
                    ("%s is '%s', which could be %s or %s. Say whether the day or the month comes first, with"
                                    + " dateOrder=dmy or dateOrder=mdy, or on the command line with --date-order")
                            .formatted(field, text.strip(), readings.get(0), readings.get(1)));
        }
        return readings.stream()
                .map(day -> day + (timed ? timeOfDay(clock) : ""))
                .filter(iso -> Times.read(iso).isPresent())
                .findFirst()
                .orElseThrow(
                        () -> new Refusal.Invalid(
                                field,
                                field
                                        + " must be a date or a time, such as 2025-03-21T10:30:00Z, 21 March 2025 or 21.03.2025 10:30"));
    }

    private static String timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        return String.format(
                Locale.ROOT,
                "T%02d:%s:%s%s",
                hour,
                requireNonNullElse(clock.group("minute"), "00"),
                requireNonNullElse(clock.group("second"), "00").replace(',', '.'),
                requireNonNullElse(clock.group("offset"), "Z"));
    }
}
