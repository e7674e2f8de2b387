package dev.memoir.command.grounding;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A day, a month or a year that a text names, from {@code start} to {@code end} in that text. A part that it leaves out is zero.
 */
record DateMention(int start, int end, int year, int month, int day) {

    static final List<Locale> LANGUAGES = Stream.of("en", "de", "fr", "es", "it", "pt", "nl", "ru")
            .map(Locale::forLanguageTag)
            .toList();

    private static final Map<String, Integer> MONTHS = monthNames();
    private static final String YEAR = "(?:19|20)\\d\\d";
    private static final Pattern DATE = Pattern.compile(
            "(?<![\\p{IsLatin}\\p{IsCyrillic}\\d$€£])(?:"
                    + "(?:(?<dayBefore>\\d\\d?)(?:st|nd|rd|th|er|\\.)? (?:of |de )?)?(?<name>"
                    + String.join("|", MONTHS.keySet())
                    + ")(?: (?<dayAfter>\\d\\d?)(?:st|nd|rd|th)?(?!\\d))?(?:,? (?:of |de )?(?<yearAfter>" + YEAR + "))?"
                    + "|(?<year>" + YEAR + ")(?:[-年](?<month>\\d\\d?)(?:[-月](?<day>\\d\\d?))?)?"
                    + ")(?![\\p{IsLatin}\\p{IsCyrillic}\\d])",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);

    /** The days from {@code first} to {@code last}, both included. */
    record Days(LocalDate first, LocalDate last) {
        boolean overlaps(Days other) {
            return !first.isAfter(other.last) && !last.isBefore(other.first);
        }

        boolean contains(Days other) {
            return !first.isAfter(other.first) && !last.isBefore(other.last);
        }
    }

    static List<DateMention> in(String text) {
        List<DateMention> mentions = new ArrayList<>();
        for (Matcher date = DATE.matcher(text); date.find(); ) {
            String name = Objects.toString(date.group("name"), "").toLowerCase(Locale.ROOT);
            mentions.add(new DateMention(
                    date.start(),
                    date.end(),
                    number(date.group("year"), date.group("yearAfter")),
                    MONTHS.getOrDefault(name, number(date.group("month"))),
                    number(date.group("day"), date.group("dayBefore"), date.group("dayAfter"))));
        }
        return mentions;
    }

    /** What it may mean when it is said on the given day. Without a year, that is last year's, this year's or next year's. */
    List<Days> readings(LocalDate today) {
        IntStream years =
                year == 0 ? IntStream.rangeClosed(today.getYear() - 1, today.getYear() + 1) : IntStream.of(year);
        return years.boxed().flatMap(this::daysIn).toList();
    }

    private Stream<Days> daysIn(int someYear) {
        try {
            LocalDate first = LocalDate.of(someYear, Math.max(1, month), Math.max(1, day));
            LocalDate next = month == 0 ? first.plusYears(1) : day == 0 ? first.plusMonths(1) : first.plusDays(1);
            return Stream.of(new Days(first, next.minusDays(1)));
        } catch (DateTimeException noSuchDay) {
            return Stream.empty();
        }
    }

    private static int number(@Nullable String... groups) {
        for (String group : groups) {
            if (group != null) {
                return Integer.parseInt(group);
            }
        }
        return 0;
    }

    private static Map<String, Integer> monthNames() {
        Map<String, Integer> names = new HashMap<>();
        for (Month month : Month.values()) {
            LANGUAGES.forEach(language -> names.put(
                    month.getDisplayName(TextStyle.FULL, language).toLowerCase(Locale.ROOT), month.getValue()));
            names.put(month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH).toLowerCase(Locale.ROOT), month.getValue());
        }
        return Map.copyOf(names);
    }
}
