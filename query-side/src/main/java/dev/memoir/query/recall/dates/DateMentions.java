package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the times in a text, in English or in digits. */
public final class DateMentions {

    private static final int MAX_PERIODS = 32;
    private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");

    /** The most exact come first, and take the words that they match. */
    private static final List<DatePattern> PATTERNS = Stream.of(
                    AbsoluteDates.WITH_A_YEAR,
                    AbsoluteDates.PARTS_OF_A_YEAR,
                    RelativeDates.ALL,
                    AbsoluteDates.WITHOUT_A_YEAR,
                    AbsoluteDates.BARE,
                    List.of(RelativeDates.BARE_WEEKDAY))
            .flatMap(List::stream)
            .toList();

    private static final List<DatePattern> CALENDAR_PATTERNS = Stream.concat(
                    AbsoluteDates.SELF_EVIDENT.stream(), AbsoluteDates.BARE.stream())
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

    /** The periods that a question points to, if it is asked on a certain day. */
    public static List<Period> periodsIn(String question, LocalDate today) {
        return periodsIn(question, PATTERNS, today);
    }

    /** Those that do not depend on the day of asking. */
    static List<Period> calendarPeriodsIn(String question) {
        return periodsIn(question, CALENDAR_PATTERNS, AbsoluteDates.ANY_TODAY);
    }

    static String singleSpaced(String text) {
        return SPACES.matcher(text).replaceAll(" ");
    }

    private static List<Period> periodsIn(String question, List<DatePattern> patterns, LocalDate today) {
        String text = DatePairs.writtenOut(
                singleSpaced(question.toLowerCase(Locale.ROOT)).replace("mid-", "mid "));
        List<DatePhrase> phrases = DatePattern.findAll(patterns, text, today).stream()
                .map(mention -> DatePhrase.of(mention, text))
                .filter(phrase -> !phrase.isAmount())
                .toList();
        Set<Period> periods = new LinkedHashSet<>();
        int next = 0;
        while (next < phrases.size() && periods.size() < MAX_PERIODS) {
            DatePhrase phrase = phrases.get(next++);
            List<Period> ofBoth = next < phrases.size() ? ofPair(phrase, phrases.get(next), text) : List.of();
            periods.addAll(ofBoth.isEmpty() ? ofOne(phrase, today) : ofBoth);
            next += ofBoth.isEmpty() ? 0 : 1;
        }
        return periods.stream().limit(MAX_PERIODS).toList();
    }

    private static List<Period> ofPair(DatePhrase first, DatePhrase second, String text) {
        String link = text.substring(first.mention().end(), second.mention().start());
        // In "last weekend before 10 April", the weekend is not counted from today.
        List<Period> nearby = link.matches(" (?:before|after) (?:the )?") ? NearbyDays.of(second) : List.of();
        return nearby.isEmpty() ? ClosedRanges.of(first, link, second) : nearby;
    }

    private static List<Period> ofOne(DatePhrase phrase, LocalDate today) {
        List<Period> nearby = NearbyDays.of(phrase);
        if (!nearby.isEmpty()) {
            return nearby;
        }
        Optional<Relation> relation = phrase.relation();
        if (relation.isPresent()) {
            return OpenRanges.of(relation.get(), phrase.asBound(), today);
        }
        Mention date = phrase.mention();
        if (date.isBare() && !phrase.introduced() && !phrase.follows("from")) {
            return List.of();
        }
        return date.readings().stream()
                .map(days -> new Period(days, Period.Kind.AROUND, 1, date.everyYear()))
                .toList();
    }

    /** Whether a text says when something happened, however vaguely. */
    public static boolean tellsWhen(String text) {
        return TIME_WORD.matcher(text).find();
    }

    public static boolean asksWhen(String question) {
        return ASKS_WHEN.matcher(question).lookingAt();
    }
}
