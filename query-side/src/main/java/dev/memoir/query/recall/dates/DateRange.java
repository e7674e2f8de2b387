package dev.memoir.query.recall.dates;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** A range of days: {@code from} inclusive, {@code to} exclusive. */
public record DateRange(LocalDate from, LocalDate to) {

    static DateRange of(LocalDate day) {
        return new DateRange(day, day.plusDays(1));
    }

    static DateRange of(YearMonth month) {
        return new DateRange(month.atDay(1), month.plusMonths(1).atDay(1));
    }

    static DateRange of(Year year) {
        return new DateRange(year.atDay(1), year.plusYears(1).atDay(1));
    }

    /** The point at which a day begins. */
    static DateRange emptyAt(LocalDate day) {
        return new DateRange(day, day);
    }

    /** The calendar day, week, month or year that a day falls in. Weeks begin on Monday. */
    static DateRange around(LocalDate day, ChronoUnit unit) {
        return switch (unit) {
            case WEEKS ->
                new DateRange(
                        day.with(DayOfWeek.MONDAY), day.with(DayOfWeek.MONDAY).plusWeeks(1));
            case MONTHS -> of(YearMonth.from(day));
            case YEARS -> of(Year.from(day));
            default -> of(day);
        };
    }

    /** In days. */
    long length() {
        return ChronoUnit.DAYS.between(from, to);
    }

    public Instant start() {
        return from.atStartOfDay(ZoneOffset.UTC).toInstant();
    }

    public Instant end() {
        return to.atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
