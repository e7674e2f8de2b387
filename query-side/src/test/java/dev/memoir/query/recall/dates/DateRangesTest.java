package dev.memoir.query.recall.dates;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateRangesTest {

    /** A Wednesday. */
    private static final LocalDate TODAY = LocalDate.of(2026, 2, 11);

    private static boolean holds(List<Period> periods, LocalDate day) {
        return periods.stream()
                .filter(period -> period.weight() == 1)
                .anyMatch(period -> !day.isBefore(period.days().from())
                        && day.isBefore(period.days().to()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            before March 2025                          |            | 2025-02-28
            prior to the 14th of March, 2025           |            | 2025-03-13
            Before 2024, where did I live?             |            | 2023-12-31
            before last week                           |            | 2026-02-01
            before Monday, 3 March 2025                |            | 2025-03-02
            before the end of March 2025               |            | 2025-03-31
            until March 2025                           |            | 2025-03-31
            up to 2025-03-14                           |            | 2025-03-14
            by 7 November, 2022                        |            | 2022-11-07
            no later than 2023                         |            | 2023-12-31
            in 2023 or earlier                         |            | 2023-12-31
            after March 2025                           | 2025-04-01 |
            after mid-March 2025                       | 2025-03-22 |
            since March 2025                           | 2025-03-01 |
            since last month                           | 2026-01-01 |
            since Monday                               | 2026-02-09 |
            since the start of this year               | 2026-01-01 |
            on or after 14.03.2025                     | 2025-03-14 |
            from 2024 on, who came?                    | 2024-01-01 |
            from June 2024 onwards                     | 2024-06-01 |
            between March and May 2025                 | 2025-03-01 | 2025-05-31
            between November and February 2025         | 2024-11-01 | 2025-02-28
            between May 2025 and March 2025            | 2025-03-01 | 2025-05-31
            between 2019 and 2021                      | 2019-01-01 | 2021-12-31
            between August 11 and August 15 2023       | 2023-08-11 | 2023-08-15
            between the 10th and the 14th of May 2025  | 2025-05-10 | 2025-05-14
            between 1/3/2025 and 25/3/2025             | 2025-03-01 | 2025-03-25
            between last month and yesterday           | 2026-01-01 | 2026-02-10
            from March 10 to 14, 2025                  | 2025-03-10 | 2025-03-14
            from December 2024 until February          | 2024-12-01 | 2025-02-28
            from 2025-03-01 to 2025-04-15              | 2025-03-01 | 2025-04-15
            on 10-14 March 2025                        | 2025-03-10 | 2025-03-14
            in 2019-2021                               | 2019-01-01 | 2021-12-31
            after January 2025 and before April 2025   | 2025-02-01 | 2025-03-31
            before June 2025 but after 2024            | 2025-01-01 | 2025-05-31
            after January and before April 2025        | 2025-02-01 | 2025-03-31
            before March                               | 2025-01-01 | 2025-02-28
            after March                                | 2025-04-01 | 2026-02-11
            since November                             | 2025-11-01 | 2026-02-11
            between March and May                      | 2025-03-01 | 2025-05-31
            from November to February                  | 2024-11-01 | 2025-02-28
            the week before 4 June 2025                | 2025-05-28 | 2025-06-03
            two days after 3 May 2025                  | 2025-05-05 | 2025-05-05
            the night before 4 June                    | 2025-06-03 | 2025-06-03
            two months before March 2025               | 2025-01-01 | 2025-01-31
            in the two weeks after 3 May 2025          | 2025-05-04 | 2025-05-17
            the Friday before 4 June 2025              | 2025-05-30 | 2025-05-30
            last weekend before April 10, 2023         | 2023-04-08 | 2023-04-09
            shortly after 3 May 2025                   | 2025-05-04 | 2025-05-10
            notes from March 2025                      | 2025-03-01 | 2025-03-31
            """)
    void aRangeHasItsFirstAndLastDayAndNoneBeyond(String question, LocalDate first, LocalDate last) {
        List<Period> periods = DateMentions.periodsIn(question, TODAY);

        assertThat(holds(periods, first == null ? LocalDate.of(1950, 1, 1) : first))
                .isTrue();
        assertThat(holds(periods, last == null ? LocalDate.of(2090, 1, 1) : last))
                .isTrue();
        assertThat(first != null && holds(periods, first.minusDays(1))).isFalse();
        assertThat(last != null && holds(periods, last.plusDays(1))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"up to 2000 users", "between 1900 and 2000 calories", "we want to march", "before lunch"})
    void wordsOfARangeWithoutADateAreNone(String question) {
        assertThat(DateMentions.periodsIn(question, TODAY)).isEmpty();
    }
}
