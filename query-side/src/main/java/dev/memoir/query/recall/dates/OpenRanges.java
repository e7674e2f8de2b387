package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.time.Year;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Ranges of which a question gives one end, such as "before March 2025". */
final class OpenRanges {

    private static final LocalDate FIRST_DAY = LocalDate.of(0, 1, 1);
    private static final LocalDate LAST_DAY = LocalDate.of(9999, 12, 31);
    private static final double EARLIER_YEAR = 0.8;
    private static final int FEW_DAYS = 28;
    private static final int MONTHS_PAST_NEW_YEAR = 3;

    private OpenRanges() {}

    /** Without a year, the range ends with each year, or else "before March" would hold every earlier March. */
    static List<Period> of(Relation relation, Mention date, LocalDate today) {
        List<Period> periods = new ArrayList<>();
        boolean everyYear = date.everyYear();
        for (DateRange reading : date.readings()) {
            LocalDate edge = relation.edgeOf(reading).from();
            boolean latest = !everyYear || reading.from().plusYears(1).isAfter(today);
            double weight = latest ? 1 : EARLIER_YEAR;
            if (relation.startsRange()) {
                LocalDate end = everyYear ? endOfYear(reading) : LAST_DAY;
                end = latest ? Collections.max(List.of(end, today.plusDays(1))) : end;
                Period.Kind kind = relation == Relation.SINCE ? Period.Kind.SINCE : Period.Kind.AFTER;
                periods.add(new Period(new DateRange(edge, end), kind, weight, everyYear));
            } else {
                LocalDate start = everyYear ? startOfYear(reading.from()) : FIRST_DAY;
                periods.add(new Period(new DateRange(start, edge), Period.Kind.BEFORE, weight, everyYear));
            }
            if (relation == Relation.UNTIL && reading.length() > 0) {
                periods.add(new Period(reading, Period.Kind.WITHIN, weight, everyYear));
            }
        }
        return periods;
    }

    private static LocalDate startOfYear(LocalDate day) {
        return day.getDayOfYear() < FEW_DAYS ? day.minusMonths(MONTHS_PAST_NEW_YEAR) : day.withDayOfYear(1);
    }

    private static LocalDate endOfYear(DateRange date) {
        DateRange rest =
                new DateRange(date.to(), DateRange.of(Year.from(date.from())).to());
        return rest.length() < FEW_DAYS ? date.to().plusMonths(MONTHS_PAST_NEW_YEAR) : rest.to();
    }
}
