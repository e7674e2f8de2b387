package dev.memoir.query.dates;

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
    private static final String COUNT =
            "(?<count>\\d{1,3}|an?|a couple of|(?:a )?few|" + String.join("|", NUMBERS) + ")";
    private static final String UNIT = "(?<unit>day|week|month|year)s?";

    static final List<Phrase> ALL = List.of(
            Phrase.of("day before yesterday", (m, today) -> Stream.of(Period.of(today.minusDays(2)))),
            Phrase.of("yesterday|last night", (m, today) -> Stream.of(Period.of(today.minusDays(1)))),
            Phrase.of("today|tonight|this (?:morning|afternoon|evening)", (m, today) -> Stream.of(Period.of(today))),
            Phrase.of(
                    COUNT + " " + UNIT + " ago",
                    (m, today) -> Stream.of(Period.around(today.minus(count(m), unit(m)), unit(m)))),
            Phrase.of(
                    "(?:last|past) " + COUNT + " " + UNIT,
                    (m, today) -> Stream.of(new Period(today.minus(count(m), unit(m)), today.plusDays(1)))),
            Phrase.of("last weekend", (m, today) -> Stream.of(weekendBefore(today))),
            Phrase.of("last " + UNIT, (m, today) -> Stream.of(Period.around(today.minus(1, unit(m)), unit(m)))),
            Phrase.of("this " + UNIT, (m, today) -> Stream.of(Period.around(today, unit(m)))),
            Phrase.of("last (?<weekday>(?:mon|tues|wednes|thurs|fri|satur|sun)day)", RelativeDates::lastWeekday),
            Phrase.of("last " + AbsoluteDates.MONTH, RelativeDates::lastNamedMonth));

    private RelativeDates() {}

    private static Period weekendBefore(LocalDate today) {
        LocalDate monday = today.with(DayOfWeek.MONDAY);
        return new Period(monday.minusDays(2), monday);
    }

    private static Stream<Period> lastWeekday(Matcher match, LocalDate today) {
        DayOfWeek weekday = DayOfWeek.valueOf(match.group("weekday").toUpperCase(Locale.ROOT));
        return Stream.of(Period.of(today.with(TemporalAdjusters.previous(weekday))));
    }

    private static Stream<Period> lastNamedMonth(Matcher match, LocalDate today) {
        YearMonth month = YearMonth.of(today.getYear(), AbsoluteDates.month(match));
        return Stream.of(Period.of(month.isBefore(YearMonth.from(today)) ? month : month.minusYears(1)));
    }

    private static ChronoUnit unit(Matcher match) {
        return ChronoUnit.valueOf(match.group("unit").toUpperCase(Locale.ROOT) + "S");
    }

    private static int count(Matcher match) {
        String count = match.group("count");
        return switch (count) {
            case "a", "an" -> 1;
            case "a couple of" -> 2;
            case "few", "a few" -> 3;
            default -> NUMBERS.contains(count) ? NUMBERS.indexOf(count) + 1 : Integer.parseInt(count);
        };
    }
}
