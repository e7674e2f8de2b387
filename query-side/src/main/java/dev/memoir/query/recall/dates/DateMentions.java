package dev.memoir.query.recall.dates;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the times in a text, in English or in digits. */
public final class DateMentions {

    private static final int MAX_PERIODS = 32;
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** The most exact come first, and take the words that they match. */
    private static final List<DatePattern> PATTERNS = Stream.of(
                    AbsoluteDates.WITH_A_YEAR, RelativeDates.ALL, AbsoluteDates.VAGUE)
            .flatMap(List::stream)
            .toList();

    private static final Pattern TIME_WORD = Pattern.compile(
            "\\b(?:(?:yester|to|mon|tues|wednes|thurs|fri|satur|sun)day|tomorrow|tonight|ago|last|next|recently"
                    + "|(?:day|week|weekend|month|year)s?|(?:19|20)\\d\\d|january|february|march|april|june|july|august"
                    + "|september|october|november|december)\\b",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern ASKS_WHEN = Pattern.compile(
            "\\W*(?:(?:in|on|since|around) )?(?:when|how long|wh(?:at|ich) (?:year|month|week|day|date))\\b",
            Pattern.CASE_INSENSITIVE);

    private DateMentions() {}

    /** The periods that a question points to, if it is asked at a certain time. */
    public static List<DateRange> periodsIn(String question, Instant now) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        String left = SPACES.matcher(question.toLowerCase(Locale.ROOT)).replaceAll(" ");
        Set<DateRange> periods = new LinkedHashSet<>();
        for (DatePattern pattern : PATTERNS) {
            Matcher match = pattern.pattern().matcher(left);
            while (match.find()) {
                pattern.meaning().apply(match, today).forEach(periods::add);
            }
            left = match.replaceAll("#");
        }
        return periods.stream().limit(MAX_PERIODS).toList();
    }

    /** Whether a text says when something happened, however vaguely. */
    public static boolean tellsWhen(String text) {
        return TIME_WORD.matcher(text).find();
    }

    public static boolean asksWhen(String question) {
        return ASKS_WHEN.matcher(question).lookingAt();
    }
}
