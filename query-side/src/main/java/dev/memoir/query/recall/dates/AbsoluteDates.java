package dev.memoir.query.recall.dates;

import dev.memoir.query.recall.dates.DatePattern.Form;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Dates as a calendar gives them. One without a year stands for that date in each of the recent years. */
final class AbsoluteDates {

    static final String MONTH_NAME = "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
            + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?";
    static final String MONTH = "(?<month>" + MONTH_NAME + ")\\.?";

    /** Serves as today where the year of a date that has none does not matter. */
    static final LocalDate ANY_TODAY = LocalDate.of(2000, 1, 1);

    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";
    private static final String TIME_OF_DAY = "(?: \\d\\d:\\d\\d(?::\\d\\d)?(?: [a-z]{3,4})?)?";
    private static final int RECENT_YEARS = 8;

    static final List<DatePattern> WITH_A_YEAR = List.of(
            DatePattern.of(
                    YEAR + "[-/.](\\d\\d?)[-/.](\\d\\d?)(?:t[\\d:.]+(?:z|[+-]\\d\\d:?\\d\\d)?)?",
                    (m, today) -> day(year(m), m.group(2), m.group(3))),
            DatePattern.of(
                    YEAR + " ?[年년] ?(\\d\\d?) ?[月월] ?(\\d\\d?) ?[日号일]",
                    (m, today) -> day(year(m), m.group(2), m.group(3))),
            DatePattern.of("(\\d\\d?)([./-])(\\d\\d?)[./-]" + YEAR, (m, today) -> yearLast(m)),
            DatePattern.of(DAY + "\\.?[ /-]?(?:of )?" + MONTH + ",?[ /-]?" + YEAR, (m, today) -> namedDay(m)),
            DatePattern.of(
                    MONTH + "[ /-](?:the )?" + DAY + TIME_OF_DAY + "(?:, ?|[ /-])" + YEAR, (m, today) -> namedDay(m)),
            DatePattern.of(YEAR + "[ /-]" + MONTH + "[ /-]" + DAY, (m, today) -> namedDay(m)),
            DatePattern.of(MONTH + "(?:,? (?:of )?|-)" + YEAR, (m, today) -> wholeMonth(m, month(m))),
            DatePattern.of(YEAR + "-(0[1-9]|1[0-2])", (m, today) -> wholeMonth(m, Integer.parseInt(m.group(2)))),
            DatePattern.of(
                    "(?<![./])(0[1-9]|1[0-2])/" + YEAR, (m, today) -> wholeMonth(m, Integer.parseInt(m.group(1)))));

    /** Read in questions only. */
    static final List<DatePattern> PARTS_OF_A_YEAR = List.of(
            DatePattern.of("q([1-4]),? (?:of )?" + YEAR, (m, today) -> partOfYear(m, Integer.parseInt(m.group(1)), 3)),
            DatePattern.of(
                    "(first|second|third|fourth) quarter (?:of )?" + YEAR, (m, today) -> partOfYear(m, ordinal(m), 3)),
            DatePattern.of("(first|second) half (?:of )?" + YEAR, (m, today) -> partOfYear(m, ordinal(m), 6)));

    static final List<DatePattern> WITHOUT_A_YEAR = List.of(
            DatePattern.of(Form.DAY_OF_ANY_YEAR, DAY + " (?:of )?" + MONTH, AbsoluteDates::everyRecentDay),
            DatePattern.of(Form.DAY_OF_ANY_YEAR, MONTH + " (?:the )?" + DAY, AbsoluteDates::everyRecentDay));

    /** Those that are dates whatever words stand around them. */
    static final List<DatePattern> SELF_EVIDENT =
            Stream.concat(WITH_A_YEAR.stream(), WITHOUT_A_YEAR.stream()).toList();

    static final List<DatePattern> BARE = List.of(
            DatePattern.of(
                    Form.BARE_MONTH,
                    MONTH,
                    (m, today) -> recentYears(today).map(year -> DateRange.of(YearMonth.of(year, month(m))))),
            DatePattern.of(Form.BARE_YEAR, YEAR, (m, today) -> Stream.of(DateRange.of(Year.of(year(m))))));

    private AbsoluteDates() {}

    static int month(Matcher match) {
        return month(match.group("month"));
    }

    static int month(String name) {
        return "janfebmaraprmayjunjulaugsepoctnovdec".indexOf(name.substring(0, 3)) / 3 + 1;
    }

    /** Day first and month first are both in use, so both readings count. With dots, the day comes first if it can. */
    private static Stream<DateRange> yearLast(Matcher match) {
        Stream<DateRange> readings = Stream.concat(
                day(year(match), match.group(3), match.group(1)), day(year(match), match.group(1), match.group(3)));
        return match.group(2).equals(".") ? readings.limit(1) : readings;
    }

    private static Stream<DateRange> namedDay(Matcher match) {
        return day(year(match), month(match), match.group("day"));
    }

    private static Stream<DateRange> wholeMonth(Matcher match, int month) {
        return Stream.of(DateRange.of(YearMonth.of(year(match), month)));
    }

    private static Stream<DateRange> partOfYear(Matcher match, int number, int months) {
        LocalDate start = LocalDate.of(year(match), (number - 1) * months + 1, 1);
        return Stream.of(new DateRange(start, start.plusMonths(months)));
    }

    private static int ordinal(Matcher match) {
        return List.of("first", "second", "third", "fourth").indexOf(match.group(1)) + 1;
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
