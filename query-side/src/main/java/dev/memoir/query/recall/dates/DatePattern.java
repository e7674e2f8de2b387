package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One way of writing a time. Its {@code meaning} gives the periods that a match may stand for, given today's date. */
record DatePattern(Pattern pattern, BiFunction<Matcher, LocalDate, Stream<DateRange>> meaning) {

    static DatePattern of(String pattern, BiFunction<Matcher, LocalDate, Stream<DateRange>> meaning) {
        return new DatePattern(Pattern.compile("(?<![\\w-])(?:" + pattern + ")(?![\\w-])"), meaning);
    }
}
