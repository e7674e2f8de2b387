package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;

/**
 * Lets a keyword search find a day in any spelling.
 *
 * @param days the id of a word for each day that the search names with its year
 * @param rest the search without those days
 */
public record SearchedDates(Set<Integer> days, String rest) {

    public static SearchedDates in(String search) {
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
        return new SearchedDates(words, rest.toString());
    }
}
