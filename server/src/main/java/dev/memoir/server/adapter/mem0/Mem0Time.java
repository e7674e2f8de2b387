package dev.memoir.server.adapter.mem0;

import dev.memoir.api.memory.Condition;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Micros;
import dev.memoir.api.value.Times;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.input.TextOrNumber;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A time as mem0's clients send it: seconds since 1970, or ISO 8601. */
record Mem0Time(WrittenTime start) {

    private static final Pattern SECONDS = Pattern.compile("-?\\d{1,11}(\\.\\d{1,20})?");

    static Mem0Time parse(String field, String text) {
        WrittenTime time = SECONDS.matcher(text).matches()
                ? new WrittenTime(
                        Micros.toInstant(new BigDecimal(text).movePointRight(6).longValue()), null, false)
                : Times.readAsWritten(text)
                        .orElseThrow(
                                () -> new Refusal.Invalid(
                                        field,
                                        field
                                                + " must be seconds since 1970, or an ISO 8601 time such as 2025-03-01T10:30:00Z or 2025-03-01"));
        return new Mem0Time(time);
    }

    /** A memory lasts through the day of its {@code expiration_date}. */
    static @Nullable Instant expiry(@Nullable TextOrNumber expirationDate) {
        return expirationDate == null
                ? null
                : parse("expiration_date", expirationDate.text()).start.asExpiry();
    }

    /** The last day on which a memory is shown. */
    static @Nullable String expirationDate(@Nullable Instant expiresAt) {
        return expiresAt == null
                ? null
                : LocalDate.ofInstant(expiresAt.minusNanos(1), ZoneOffset.UTC).toString();
    }

    /** A bare date stands for its whole day in UTC. */
    Condition compared(Condition.Field field, String operator) {
        Condition before = Condition.before(field, start.instant());
        Condition upTo = Condition.before(
                field, start.instant().plus(1, start.bareDate() ? ChronoUnit.DAYS : ChronoUnit.MICROS));
        return switch (operator) {
            case "lt" -> before;
            case "lte" -> upTo;
            case "gt" -> Condition.not(upTo);
            case "gte" -> Condition.not(before);
            default -> Condition.all(List.of(Condition.not(before), upTo));
        };
    }
}
