package dev.memoir.query.dates;

import java.time.LocalDate;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One way of writing a time.
 *
 * @param meaning the periods that a match may stand for, given today's date
 */
record Phrase(Pattern pattern, BiFunction<Matcher, LocalDate, Stream<Period>> meaning) {

    static Phrase of(String pattern, BiFunction<Matcher, LocalDate, Stream<Period>> meaning) {
        return new Phrase(Pattern.compile("(?<![\\w-])(?:" + pattern + ")(?![\\w-])"), meaning);
    }
}
