package dev.memoir.api.value;

import dev.memoir.api.refusal.Refusal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times as people write them, and writes them as replies give them. */
public final class Times {

    private static final DateTimeFormatter FORMAT = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private static final Pattern SHAPE = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[Tt ]([\\d:.]{5,18})(.{0,10}))?");

    private static final DateTimeFormatter WRITTEN = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd'T'HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 6, 9, true)
            .appendLiteral('Z')
            .toFormatter(Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Times() {}

    /** In UTC, and always to the microsecond or finer, so that times sort as text. */
    public static String write(Instant time) {
        return WRITTEN.format(time);
    }

    /** Reads ISO 8601. A space may replace the T, and a bare date or a missing offset means UTC. */
    public static Optional<Instant> read(String text) {
        Matcher parts = SHAPE.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String time = parts.group(2) == null ? "00:00Z" : parts.group(2) + offset(parts.group(3));
        try {
            return Optional.of(
                    OffsetDateTime.parse(parts.group(1) + "T" + time, FORMAT).toInstant());
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** As {@link #read}, but refuses what is not a time. */
    public static Instant parse(String field, String text) {
        return read(text)
                .orElseThrow(() -> new Refusal.Invalid(
                        field, field + " must be an ISO 8601 time, such as 2025-03-01T10:30:00Z or 2025-03-01"));
    }

    private static String offset(String written) {
        String offset = written.strip();
        if (offset.isEmpty()) {
            return "Z";
        }
        // A plus sign that was not encoded in a query string arrives as a space.
        return Character.isDigit(offset.charAt(0)) && written.startsWith(" ") ? "+" + offset : offset;
    }
}
