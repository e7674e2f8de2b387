package dev.memoir.query.recall.dates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeout;

import dev.memoir.query.recall.keyword.Keywords;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateWordsTest {

    private static final List<String> SPELLINGS = List.of(
            "2025-03-14",
            "2025/3/14",
            "14 March 2025",
            "March 14th, 2025",
            "14th of Mar. 2025",
            "14.03.2025",
            "3/14/2025",
            "14-Mar-2025",
            "MARCH\u00a014,  2025",
            "2025年3月14日");

    private static Set<Integer> stored(String text) {
        return StoredDates.wordsOf(text).keySet();
    }

    private static boolean searchFinds(String search, String text) {
        return stored(text).containsAll(searched(search));
    }

    private static Set<Integer> searched(String search) {
        SearchedDates dates = SearchedDates.in(search);
        Set<Integer> words = new HashSet<>(dates.days());
        words.addAll(Keywords.all(dates.rest()));
        return words;
    }

    @Test
    void eachSpellingOfADayFindsEveryOtherAndNoOtherDay() {
        for (String search : SPELLINGS) {
            assertThat(SPELLINGS).as(search).allMatch(text -> searchFinds(search, "The audit is on " + text + "."));
            assertThat(searchFinds(search, "14 people came on 15 March 2025 and on 2024-03-14"))
                    .isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "See report-2025-03-14.pdf",
                "at 2025-03-14T10:00:00-08:00",
                "Fri Mar 14 10:00:00 UTC 2025",
                "Away 14-16 March 2025",
                "Away March 12–14, 2025",
                "from 14 March to 2 April 2025",
                "_14 March 2025_"
            })
    void aDayIsFoundInsideALongerForm(String text) {
        assertThat(searchFinds("2025-03-14", text)).isTrue();
    }

    @Test
    void aSlashedDateIsReadBothWaysAndADottedOneDayFirst() {
        assertThat(List.of("4 March 2025", "3 April 2025"))
                .allMatch(named -> searchFinds("3/4/2025", named) && searchFinds(named, "3/4/2025"));
        assertThat(searchFinds("03.04.2025", "3 April 2025")).isTrue();
        assertThat(searchFinds("03.04.2025", "4 March 2025")).isFalse();
    }

    @Test
    void aSearchKeepsItsOtherWordsAndWhatIsNoWholeDay() {
        assertThat(searched("audit 14 March 2025")).hasSize(2).containsAll(Keywords.all("audit"));
        assertThat(List.of("March 2025", "30 February 2025", "2025-03-14T10:00:00Z"))
                .allMatch(search -> searched(search).equals(Keywords.all(search)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            What is on March 14?              | 2025-03-14    | 2025-03-15
            What is in March 2025?            | 14.03.2025    | 14.03.2024
            What is in March?                 | 1990-03-14    | 1990-04-14
            What is on 2025-03-14?            | on March 14   | on March 14, 2024
            What is on 2025-03-14?            | in March 2025 | in April 2025
            What was due before March 2025?   | 2024-11-02    | 2025-03-01
            between 10 and 20 March 2025      | 2025-03-14    | 2025-03-21
            """)
    void aQuestionSharesAWordOnlyWithADateThatItMayMean(String question, String meant, String other) {
        Set<Integer> asked = AskedDates.wordsOf(question).keySet();

        assertThat(Collections.disjoint(asked, stored(meant))).isFalse();
        assertThat(Collections.disjoint(asked, stored(other))).isTrue();
    }

    @Test
    void aDateIsFoundAtAnyPlaceInALongText() {
        for (int gap = 0; gap < 90; gap++) {
            assertThat(searchFinds("2025-03-14", "In 1999 " + "x".repeat(gap) + " 14 March 2025 " + "y ".repeat(50)))
                    .isTrue();
        }
        assertThat(stored("To our dismay 14 of the 300 markers may be lost")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 ", "2025-", "1 May ", "May 1-2, 2025 and ", "9"})
    void theLargestTextFullOfDatesIsReadInTime(String repeated) {
        String text = repeated.repeat(250_000 / repeated.length()) + " | 14 March 2025";

        assertThat(assertTimeout(Duration.ofSeconds(20), () -> searchFinds("2025-03-14", text)))
                .isTrue();
    }
}
