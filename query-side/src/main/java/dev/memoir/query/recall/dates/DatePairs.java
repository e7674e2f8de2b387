package dev.memoir.query.recall.dates;

import static dev.memoir.query.recall.dates.AbsoluteDates.MONTH_NAME;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes out two dates that share a month or a year: "10-14 March 2025" becomes "10 March 2025 to 14 March 2025". */
final class DatePairs {

    private static final String START = "(?<![\\w./:-])";
    private static final String LINK = "( (?:and|or|to|until|till|through|thru) (?:the )?| ?[-–—] ?)";
    private static final String DAY = "(\\d\\d?)(?:st|nd|rd|th)?";
    private static final String MONTH = "(" + MONTH_NAME + ")\\b\\.?";
    private static final String YEAR = "((?:19|20)\\d\\d)";
    private static final String DATE =
            "((?:\\d\\d?(?:st|nd|rd|th)? (?:of )?)?" + MONTH + "(?: \\d\\d?(?:st|nd|rd|th)?\\b)?)";

    private static final Pattern DAYS_THEN_MONTH = Pattern.compile(START + DAY + LINK + DAY + " (?:of )?" + MONTH);
    private static final Pattern MONTH_THEN_DAYS = Pattern.compile(
            START + MONTH + " " + DAY + LINK + DAY + "(?![\\w:/-]|\\.\\d| (?:of )?(?:" + MONTH_NAME + "|[ap]m)\\b)");
    private static final Pattern DATES_THEN_YEAR = Pattern.compile(START + DATE + LINK + DATE + ",? " + YEAR + "\\b");
    private static final Pattern MONTH_AT_END = Pattern.compile("\\b(?:" + MONTH_NAME + ")\\.? $");
    private static final Pattern YEARS = Pattern.compile(START + YEAR + " ?[-–—] ?" + YEAR + "(?![\\w-])");

    private DatePairs() {}

    /** @param text in lower case, with single spaces */
    static String writtenOut(String text) {
        String days = DAYS_THEN_MONTH.matcher(text).replaceAll(pair -> withMonthAfter(pair, text));
        days = MONTH_THEN_DAYS.matcher(days).replaceAll(DatePairs::withMonthBefore);
        String dates = DATES_THEN_YEAR.matcher(days).replaceAll(DatePairs::withYear);
        return YEARS.matcher(dates).replaceAll("from $1 to $2");
    }

    private static String withMonthAfter(MatchResult pair, String text) {
        Matcher ownMonth = MONTH_AT_END.matcher(text).region(Math.max(0, pair.start() - 12), pair.start());
        return number(pair, 1) < number(pair, 3) && !ownMonth.find() ? "$1 $4" + link(pair, 2) + "$3 $4" : "$0";
    }

    private static String withMonthBefore(MatchResult pair) {
        return number(pair, 2) < number(pair, 4) ? "$1 $2" + link(pair, 3) + "$1 $4" : "$0";
    }

    /** In "November to February 2025", November is in 2024. */
    private static String withYear(MatchResult pair) {
        boolean turns = AbsoluteDates.month(pair.group(2)) > AbsoluteDates.month(pair.group(5));
        return "$1 " + (number(pair, 6) - (turns ? 1 : 0)) + link(pair, 3) + "$4 $6";
    }

    private static String link(MatchResult pair, int group) {
        return pair.group(group).strip().length() == 1 ? " to " : pair.group(group);
    }

    private static int number(MatchResult pair, int group) {
        return Integer.parseInt(pair.group(group));
    }
}
