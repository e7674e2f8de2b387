package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One way of writing a time. Its {@code meaning} gives the days that a match may stand for, given today's date. */
record DatePattern(Form form, Pattern pattern, BiFunction<Matcher, LocalDate, Stream<DateRange>> meaning) {

    /** "May" and "march" are also verbs, and any number may look like a year, so the bare forms need a word like "in". */
    enum Form {
        DEFINITE,
        DAY_OF_ANY_YEAR,
        BARE_MONTH,
        BARE_YEAR
    }

    static DatePattern of(String pattern, BiFunction<Matcher, LocalDate, Stream<DateRange>> meaning) {
        return of(Form.DEFINITE, pattern, meaning);
    }

    static DatePattern of(Form form, String pattern, BiFunction<Matcher, LocalDate, Stream<DateRange>> meaning) {
        return new DatePattern(form, Pattern.compile("(?<![\\w-])(?:" + pattern + ")(?![\\w-])"), meaning);
    }

    /** The mentions in a text in lower case, from left to right. Earlier patterns take the words that they match. */
    static List<Mention> findAll(List<DatePattern> patterns, String text, LocalDate today) {
        List<Mention> mentions = new ArrayList<>();
        String left = text;
        for (DatePattern each : patterns) {
            Matcher match = each.pattern.matcher(left);
            while (match.find()) {
                List<DateRange> readings =
                        each.meaning.apply(match, today).distinct().toList();
                if (!readings.isEmpty()) {
                    mentions.add(new Mention(match.start(), match.end(), each.form, readings));
                }
            }
            left = match.replaceAll(taken -> "#".repeat(taken.end() - taken.start()));
        }
        mentions.sort(Comparator.comparingInt(Mention::start));
        return mentions;
    }
}
