package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;

/** Turns the calendar dates in a question into the words that {@link StoredDates} gives a text with such a date. */
public final class AskedDates {

    /** High, since an embedding puts another date in the same spelling nearer than the same date in another. */
    private static final double SAME_DAY = 3;

    private static final double SAME_DAY_WITHOUT_YEAR = 2.8;
    private static final double SAME_MONTH = 2.2;
    private static final double IN_RANGE = 1.4;
    private static final double LOOSELY = 1;
    private static final int OPEN_RANGE_YEARS = 10;
    private static final int MAX_WORDS = 128;

    private final Map<Integer, Double> weights = new HashMap<>();

    private AskedDates() {}

    /** Each word's id, with what a match adds to a score. */
    public static Map<Integer, Double> wordsOf(String question) {
        AskedDates dates = new AskedDates();
        DateMentions.calendarPeriodsIn(question).forEach(dates::add);
        return dates.weights;
    }

    private void add(Period period) {
        DateRange days = nearItsKnownEnd(period);
        LocalDate first = days.from();
        if (days.length() != 1) {
            cover(days, period.everyYear(), period.weight());
        } else if (period.everyYear()) {
            put(CalendarWords.dayOfAnyYear(first), SAME_DAY * period.weight());
        } else {
            put(CalendarWords.day(first), SAME_DAY * period.weight());
            put(CalendarWords.dayWithoutYear(first), SAME_DAY_WITHOUT_YEAR * period.weight());
            put(CalendarWords.monthWithoutDay(first), LOOSELY * period.weight());
        }
    }

    private static DateRange nearItsKnownEnd(Period period) {
        DateRange days = period.days();
        if (!period.isOpen() || period.everyYear()) {
            return days;
        }
        return period.kind() == Period.Kind.BEFORE
                ? new DateRange(days.to().minusYears(OPEN_RANGE_YEARS).withDayOfYear(1), days.to())
                : new DateRange(
                        days.from(), days.from().plusYears(OPEN_RANGE_YEARS).withDayOfYear(1));
    }

    /** Takes whole years and months where they fit, and days for the rest. */
    private void cover(DateRange days, boolean everyYear, double weight) {
        LocalDate day = days.from();
        while (day.isBefore(days.to())) {
            if (!everyYear && day.getDayOfYear() == 1 && !day.plusYears(1).isAfter(days.to())) {
                boolean alone = days.length() == day.lengthOfYear();
                put(CalendarWords.inYear(day), weight * (alone ? LOOSELY : IN_RANGE));
                day = day.plusYears(1);
            } else if (day.getDayOfMonth() == 1 && !day.plusMonths(1).isAfter(days.to())) {
                boolean alone = days.length() == day.lengthOfMonth();
                put(
                        everyYear ? CalendarWords.inMonthOfAnyYear(day) : CalendarWords.inMonth(day),
                        weight * (alone ? SAME_MONTH : IN_RANGE));
                day = day.plusMonths(1);
            } else {
                put(everyYear ? CalendarWords.dayOfAnyYear(day) : CalendarWords.day(day), weight * IN_RANGE);
                day = day.plusDays(1);
            }
        }
    }

    private void put(int word, double weight) {
        if (weights.size() < MAX_WORDS) {
            weights.merge(word, weight, Math::max);
        }
    }
}
