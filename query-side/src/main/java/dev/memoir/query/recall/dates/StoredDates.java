package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns the dates in a memory's text into words for its index entry. */
public final class StoredDates {

    private static final int MONTHS = 12;

    /** A date in digits may be part of a file's name or a timestamp. */
    private static final Pattern IN_DIGITS =
            Pattern.compile("(?<!\\d)(?:\\d{4}([-/.])\\d\\d?\\1\\d\\d?|\\d\\d?([-/.])\\d\\d?\\2\\d{4})(?!\\d)");

    private static final Pattern LOOSE_HYPHEN = Pattern.compile("(?<!\\w)-|-(?!\\w)");

    private enum Unit {
        DAY,
        MONTH,
        YEAR
    }

    private final Map<Integer, Unit> words = new HashMap<>();
    private final Map<Unit, Set<Integer>> distinct = new EnumMap<>(Unit.class);

    private StoredDates() {}

    /** Each word's id, with a weight of up to 1. A text with many dates is less about each of them. */
    public static Map<Integer, Double> wordsOf(String text) {
        String excerpts = DateExcerpts.of(text);
        if (excerpts.isEmpty()) {
            return Map.of();
        }
        String spaced = IN_DIGITS.matcher(excerpts).replaceAll(" $0 ").replace('_', ' ');
        String plain = LOOSE_HYPHEN
                .matcher(DatePairs.writtenOut(DateMentions.singleSpaced(spaced)))
                .replaceAll(" ");
        StoredDates dates = new StoredDates();
        DatePattern.findAll(AbsoluteDates.SELF_EVIDENT, plain, AbsoluteDates.ANY_TODAY)
                .forEach(dates::add);
        return dates.weights();
    }

    private void add(Mention mention) {
        if (mention.everyYear()) {
            LocalDate day = mention.readings().get(0).from();
            add(Unit.DAY, CalendarWords.dayWithoutYear(day), CalendarWords.dayOfAnyYear(day));
            add(Unit.MONTH, CalendarWords.inMonthOfAnyYear(day));
            return;
        }
        for (DateRange reading : mention.readings()) {
            LocalDate day = reading.from();
            add(Unit.YEAR, CalendarWords.inYear(day));
            add(Unit.MONTH, CalendarWords.inMonth(day), CalendarWords.inMonthOfAnyYear(day));
            if (reading.length() > 1) {
                words.put(CalendarWords.monthWithoutDay(day), Unit.MONTH);
            } else {
                add(Unit.DAY, CalendarWords.day(day), CalendarWords.dayOfAnyYear(day));
                if (day.getDayOfMonth() <= MONTHS) {
                    words.put(CalendarWords.dayEitherWay(day), Unit.DAY);
                }
            }
        }
    }

    private void add(Unit unit, int word, int... synonyms) {
        distinct.computeIfAbsent(unit, none -> new HashSet<>()).add(word);
        words.put(word, unit);
        for (int synonym : synonyms) {
            words.put(synonym, unit);
        }
    }

    private Map<Integer, Double> weights() {
        Map<Integer, Double> weights = new HashMap<>();
        words.forEach((word, unit) -> weights.put(
                word, 1 / Math.sqrt(distinct.getOrDefault(unit, Set.of(word)).size())));
        return weights;
    }
}
