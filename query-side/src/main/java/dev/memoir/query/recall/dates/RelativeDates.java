package dev.memoir.query.recall.dates;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Times that are counted from today. */
final class RelativeDates {

    private static final List<String> NUMBERS =
            List.of("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve");
    static final String COUNT = "(?<count>\\d{1,3}|an?|a couple of|(?:a )?few|" + String.join("|", NUMBERS) + ")";
    private static final String UNIT = "(?<unit>day|week|month|year)s?";

    static final String WEEKDAY = "(?:mon|tues|wednes|thurs|fri|satur|sun)day";

    /** In "since Monday, 3 March" the weekday is part of a date, so this is looked for once the dates are masked. */
    static final DatePattern BARE_WEEKDAY = DatePattern.of(
            "(?<=since |after |before )(?<weekday>" + WEEKDAY + ")(?!,? (?:the )?#)", RelativeDates::lastWeekday);

    static final List<DatePattern> ALL = List.of(
            DatePattern.of("day before yesterday", (m, today) -> Stream.of(DateRange.of(today.minusDays(2)))),
            DatePattern.of("yesterday|last night", (m, today) -> Stream.of(DateRange.of(today.minusDays(1)))),
            DatePattern.of(
                    "today|tonight|this (?:morning|afternoon|evening)", (m, today) -> Stream.of(DateRange.of(today))),
            DatePattern.of(
                    COUNT + " " + UNIT + " ago",
                    (m, today) -> Stream.of(DateRange.around(today.minus(count(m), unit(m)), unit(m)))),
            DatePattern.of(
                    "(?:last|past) " + COUNT + " " + UNIT,
                    (m, today) -> Stream.of(new DateRange(today.minus(count(m), unit(m)), today.plusDays(1)))),
            DatePattern.of("last weekend", (m, today) -> Stream.of(weekendBefore(today))),
            DatePattern.of("last " + UNIT, (m, today) -> Stream.of(DateRange.around(today.minus(1, unit(m)), unit(m)))),
            DatePattern.of("this " + UNIT, (m, today) -> Stream.of(DateRange.around(today, unit(m)))),
            DatePattern.of("last (?<weekday>" + WEEKDAY + ")", RelativeDates::lastWeekday),
            DatePattern.of("last " + AbsoluteDates.MONTH, RelativeDates::lastNamedMonth));

    private RelativeDates() {}

    private static DateRange weekendBefore(LocalDate today) {
        LocalDate monday = today.with(DayOfWeek.MONDAY);
        return new DateRange(monday.minusDays(2), monday);
    }

    private static Stream<DateRange> lastWeekday(Matcher match, LocalDate today) {
        DayOfWeek weekday = DayOfWeek.valueOf(match.group("weekday").toUpperCase(Locale.ROOT));
        return Stream.of(DateRange.of(today.with(TemporalAdjusters.previous(weekday))));
    }

    private static Stream<DateRange> lastNamedMonth(Matcher match, LocalDate today) {
        YearMonth month = YearMonth.of(today.getYear(), AbsoluteDates.month(match));
        return Stream.of(DateRange.of(month.isBefore(YearMonth.from(today)) ? month : month.minusYears(1)));
    }

    static ChronoUnit unit(Matcher match) {
        return ChronoUnit.valueOf(match.group("unit").toUpperCase(Locale.ROOT) + "S");
    }

    static int count(Matcher match) {
        String count = match.group("count");
        return switch (count) {
            case "a", "an" -> 1;
            case "a couple of" -> 2;
            case "few", "a few" -> 3;
            default -> NUMBERS.contains(count) ? NUMBERS.indexOf(count) + 1 : Integer.parseInt(count);
        };
    }
}
