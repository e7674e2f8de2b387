package dev.memoir.api.value;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A time as a caller wrote it.
 *
 * @param offset null for UTC
 * @param bareDate whether it has no time of day, and so stands for the start of its day in UTC
 */
public record WrittenTime(Instant instant, @Nullable ZoneOffset offset, boolean bareDate) {

    /** When something expires that lasts through this time, which for a bare date is its whole day. */
    public Instant asExpiry() {
        Instant end = bareDate ? instant.plus(1, ChronoUnit.DAYS) : instant;
        return end.isAfter(Check.LATEST) ? Check.LATEST : end;
    }

    public static @Nullable Instant instantOf(@Nullable WrittenTime time) {
        return time == null ? null : time.instant;
    }

    public static @Nullable ZoneOffset offsetOf(@Nullable WrittenTime time) {
        return time == null ? null : time.offset;
    }
}
