package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Dates as a calendar gives them. One without a year stands for that date in each of the recent years. */
final class AbsoluteDates {

    static final String MONTH = "(?<month>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
            + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\.?";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";
    private static final int RECENT_YEARS = 8;

    static final List<DatePattern> WITH_A_YEAR = List.of(
            DatePattern.of(
                    YEAR + "[-/](\\d\\d?)[-/](\\d\\d?)(?:t[\\d:.]+z?)?",
                    (m, today) -> day(year(m), m.group(2), m.group(3))),
            // Day first and month first are both in use, so both readings count.
            DatePattern.of(
                    "(\\d\\d?)[./-](\\d\\d?)[./-]" + YEAR,
                    (m, today) ->
                            Stream.concat(day(year(m), m.group(2), m.group(1)), day(year(m), m.group(1), m.group(2)))),
            DatePattern.of(
                    DAY + " ?(?:of )?" + MONTH + ",? ?" + YEAR, (m, today) -> day(year(m), month(m), m.group("day"))),
            DatePattern.of(
                    MONTH + " " + DAY + "(?:, ?| )" + YEAR, (m, today) -> day(year(m), month(m), m.group("day"))),
            DatePattern.of(
                    MONTH + ",? (?:of )?" + YEAR,
                    (m, today) -> Stream.of(DateRange.of(YearMonth.of(year(m), month(m))))));

    /** "May" and "march" are also verbs, and any number may look like a year, so these need a word like "in". */
    static final List<DatePattern> VAGUE = List.of(
            DatePattern.of(DAY + " (?:of )?" + MONTH, AbsoluteDates::everyRecentDay),
            DatePattern.of(MONTH + " " + DAY, AbsoluteDates::everyRecentDay),
            DatePattern.of(
                    "(?:in|during|of|early|mid|late)[ -]" + MONTH,
                    (m, today) -> recentYears(today).map(year -> DateRange.of(YearMonth.of(year, month(m))))),
            DatePattern.of(
                    "(?:in|during|of|early|late|spring|summer|autumn|fall|winter) " + YEAR,
                    (m, today) -> Stream.of(DateRange.of(Year.of(year(m))))));

    private AbsoluteDates() {}

    static int month(Matcher match) {
        return "janfebmaraprmayjunjulaugsepoctnovdec"
                                .indexOf(match.group("month").substring(0, 3))
                        / 3
                + 1;
    }

    private static int year(Matcher match) {
        return Integer.parseInt(match.group("year"));
    }

    private static Stream<DateRange> everyRecentDay(Matcher match, LocalDate today) {
        return recentYears(today).flatMap(year -> day(year, month(match), match.group("day")));
    }

    private static Stream<Integer> recentYears(LocalDate today) {
        return IntStream.range(0, RECENT_YEARS).mapToObj(back -> today.getYear() - back);
    }

    private static Stream<DateRange> day(int year, String month, String day) {
        return day(year, Integer.parseInt(month), day);
    }

    private static Stream<DateRange> day(int year, int month, String day) {
        int number = Integer.parseInt(day);
        boolean exists = month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(number);
        return exists ? Stream.of(DateRange.of(LocalDate.of(year, month, number))) : Stream.empty();
    }
}
