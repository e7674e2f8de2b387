package dev.memoir.query.recall.dates;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Days that are counted from a date, such as "the week before 4 June" and "two days after 3 May". */
final class NearbyDays {

    /** A date is often named because the thing was told on it. */
    private static final double THE_DATE_ITSELF = 0.8;

    private static final int SEVERAL = 4;
    private static final Pattern DISTANCE = Pattern.compile("\\b(?:(?<whole>(?:the|within|last|first) )?(?:"
            + RelativeDates.COUNT
            + "|the|last|first|many|some|several) (?<unit>day|night|morning|afternoon|evening|weekend|week|month|year|"
            + RelativeDates.WEEKDAY + ")(?<plural>s)?(?: just| right)?|just|right|shortly|soon|immediately|directly)"
            + " (?:(?<back>before|prior to|preceding|leading up to|ahead of)|after|following) $");

    private NearbyDays() {}

    /** Empty if the words before the date give no distance from it. */
    static List<Period> of(DatePhrase phrase) {
        Matcher distance = DISTANCE.matcher(phrase.before());
        if (!distance.find()) {
            return List.of();
        }
        Mention date = phrase.asBound();
        List<Period> periods = new ArrayList<>();
        for (DateRange reading : date.readings()) {
            periods.add(new Period(days(distance, reading), Period.Kind.AROUND, 1, date.everyYear()));
            if (reading.length() == 1) {
                periods.add(new Period(reading, Period.Kind.AROUND, THE_DATE_ITSELF, date.everyYear()));
            }
        }
        return periods;
    }

    private static DateRange days(Matcher distance, DateRange date) {
        boolean back = distance.group("back") != null;
        String name = distance.group("unit");
        if (name == null) {
            return adjoining(date, back, 1, date.length() > 1 ? ChronoUnit.MONTHS : ChronoUnit.WEEKS);
        }
        if (name.equals("weekend")) {
            LocalDate day = nearest(date, back, back ? DayOfWeek.SUNDAY : DayOfWeek.SATURDAY);
            return new DateRange(
                    day.with(DayOfWeek.SATURDAY), day.with(DayOfWeek.SUNDAY).plusDays(1));
        }
        if (name.matches(RelativeDates.WEEKDAY)) {
            return DateRange.of(nearest(date, back, DayOfWeek.valueOf(name.toUpperCase(Locale.ROOT))));
        }
        ChronoUnit unit = name.matches("week|month|year") ? RelativeDates.unit(distance) : ChronoUnit.DAYS;
        if (distance.group("count") == null) {
            return adjoining(date, back, distance.group("plural") == null ? 1 : SEVERAL, unit);
        }
        int count = Math.max(1, RelativeDates.count(distance));
        // "In the two weeks before" is the whole stretch, and "a few days before" is anywhere in it.
        return distance.group("count").endsWith("few") || distance.group("whole") != null
                ? adjoining(date, back, count, unit)
                : shifted(date, back, count, unit);
    }

    private static LocalDate nearest(DateRange date, boolean back, DayOfWeek weekday) {
        return back
                ? date.from().with(TemporalAdjusters.previous(weekday))
                : date.to().with(TemporalAdjusters.nextOrSame(weekday));
    }

    private static DateRange adjoining(DateRange date, boolean back, int count, ChronoUnit unit) {
        return back
                ? new DateRange(date.from().minus(count, unit), date.from())
                : new DateRange(date.to(), date.to().plus(count, unit));
    }

    /** Two months before March is January. Two months before a day is a few weeks, since people round. */
    private static DateRange shifted(DateRange date, boolean back, int count, ChronoUnit unit) {
        DateRange stretch = adjoining(date, back, count, unit);
        if (date.length() > 1) {
            return back
                    ? new DateRange(stretch.from(), stretch.from().plus(1, unit))
                    : new DateRange(stretch.to().minus(1, unit), stretch.to());
        }
        LocalDate day = back ? stretch.from() : stretch.to().minusDays(1);
        long slack = unit.getDuration().toDays() / 3;
        return new DateRange(day.minusDays(slack), day.plusDays(slack + 1));
    }
}
