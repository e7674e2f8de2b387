package dev.memoir.api.value;

import dev.memoir.api.refusal.Refusal;
import java.time.DateTimeException;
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
import org.jspecify.annotations.Nullable;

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
        return readAsWritten(text).map(WrittenTime::instant);
    }

    /** As {@link #read}, but refuses what is not a time. */
    public static Instant parse(String field, String text) {
        return parseAsWritten(field, text).instant();
    }

    /** As {@link #parse}, and keeps how the time was written. */
    public static WrittenTime parseAsWritten(String field, String text) {
        return readAsWritten(text)
                .orElseThrow(() -> new Refusal.Invalid(
                        field, field + " must be an ISO 8601 time, such as 2025-03-01T10:30:00Z or 2025-03-01"));
    }

    /** Reads an offset from UTC, such as {@code -08:00}, and refuses anything else. */
    public static ZoneOffset parseOffset(String field, String text) {
        try {
            return ZoneOffset.of(text.strip());
        } catch (DateTimeException e) {
            throw new Refusal.Invalid(field, field + " must be an offset from UTC, such as -08:00 or +05:30");
        }
    }

    /** A time on a clock with this offset, where null means UTC. */
    public static OffsetDateTime local(Instant time, @Nullable ZoneOffset offset) {
        return time.atOffset(offset == null ? ZoneOffset.UTC : offset);
    }

    /** As {@link #read}, and keeps how the time was written. */
    public static Optional<WrittenTime> readAsWritten(String text) {
        Matcher parts = SHAPE.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String time = parts.group(2) == null ? "00:00Z" : parts.group(2) + offset(parts.group(3));
        try {
            OffsetDateTime parsed = OffsetDateTime.parse(parts.group(1) + "T" + time, FORMAT);
            ZoneOffset offset = parsed.getOffset().equals(ZoneOffset.UTC) ? null : parsed.getOffset();
            return Optional.of(new WrittenTime(parsed.toInstant(), offset, parts.group(2) == null));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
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
