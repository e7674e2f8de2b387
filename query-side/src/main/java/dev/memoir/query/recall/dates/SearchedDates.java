package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;

/** Lets a keyword search find a day in any spelling. */
public final class SearchedDates {

    private SearchedDates() {}

    /**
     * The words that a match must have: one for each day that the search names with its year, and its other words.
     *
     * @param analysis gives the ids of the words in a text
     */
    public static Set<Integer> wordsOf(String search, Function<String, Set<Integer>> analysis) {
        String spaced = DateMentions.singleSpaced(search);
        String folded = DateExcerpts.folded(spaced);
        StringBuilder rest = new StringBuilder(spaced);
        Set<Integer> words = new HashSet<>();
        for (Mention date : DatePattern.findAll(AbsoluteDates.WITH_A_YEAR, folded, AbsoluteDates.ANY_TODAY)) {
            boolean hasTimeOfDay = folded.substring(date.start(), date.end()).matches(".*(?::|\\dt\\d).*");
            if (date.readings().get(0).length() == 1 && !hasTimeOfDay) {
                LocalDate day = date.readings().get(0).from();
                words.add(date.readings().size() == 1 ? CalendarWords.day(day) : CalendarWords.dayEitherWay(day));
                rest.replace(date.start(), date.end(), " ".repeat(date.end() - date.start()));
            }
        }
        words.addAll(analysis.apply(rest.toString()));
        return words;
    }
}
