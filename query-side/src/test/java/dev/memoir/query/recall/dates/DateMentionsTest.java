package dev.memoir.query.recall.dates;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateMentionsTest {

    /** A Wednesday. */
    private static final LocalDate TODAY = LocalDate.of(2026, 2, 11);

    private static List<DateRange> daysIn(String question) {
        return DateMentions.periodsIn(question, TODAY).stream()
                .map(Period::days)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            What happened on 13 October, 2023?    | 2023-10-13 | 2023-10-14
            the 3rd of Sept. 2024                 | 2024-09-03 | 2024-09-04
            On October 13th, 2023, who called?    | 2023-10-13 | 2023-10-14
            logs of 2024-02-29T10:00:00Z          | 2024-02-29 | 2024-03-01
            am 29.12.2023                         | 2023-12-29 | 2023-12-30
            due 12/29/2023                        | 2023-12-29 | 2023-12-30
            in the first week of May 2023         | 2023-05-01 | 2023-06-01
            Where did she live in 2019?           | 2019-01-01 | 2020-01-01
            Who joined in Q3 2025?                | 2025-07-01 | 2025-10-01
            in the second half of 2024            | 2024-07-01 | 2025-01-01
            yesterday                             | 2026-02-10 | 2026-02-11
            the day before yesterday              | 2026-02-09 | 2026-02-10
            What did we agree two weeks ago?      | 2026-01-26 | 2026-02-02
            3 months ago                          | 2025-11-01 | 2025-12-01
            in the last 10 days                   | 2026-02-01 | 2026-02-12
            last week                             | 2026-02-02 | 2026-02-09
            last weekend                          | 2026-02-07 | 2026-02-09
            this year                             | 2026-01-01 | 2027-01-01
            last Wednesday                        | 2026-02-04 | 2026-02-05
            last March                            | 2025-03-01 | 2025-04-01
            last January                          | 2026-01-01 | 2026-02-01
            """)
    void aMentionBecomesOnePeriod(String question, LocalDate from, LocalDate to) {
        assertThat(daysIn(question)).containsExactly(new DateRange(from, to));
    }

    @Test
    void anAmbiguousDateStandsForEachReading() {
        assertThat(daysIn("on 3/4/2025"))
                .containsExactlyInAnyOrder(
                        DateRange.of(LocalDate.of(2025, 4, 3)), DateRange.of(LocalDate.of(2025, 3, 4)));
        assertThat(daysIn("in June"))
                .contains(DateRange.of(YearMonth.of(2025, 6)), DateRange.of(YearMonth.of(2022, 6)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "May I march on?",
                "ticket ERR-2023",
                "room 2019",
                "30 February 2023",
                "version 1.22.2023-beta",
                "her last name"
            })
    void whatOnlyLooksLikeADateIsNone(String question) {
        assertThat(daysIn(question)).isEmpty();
    }

    @Property(seed = "9", tries = 3000)
    void anyJumbleOfDateWordsGivesOrderlyPeriods(@ForAll("jumbles") String question) {
        assertThat(daysIn(question))
                .allSatisfy(period -> assertThat(period.to()).isAfterOrEqualTo(period.from()));
    }

    @Provide
    Arbitrary<String> jumbles() {
        return Arbitraries.of(
                        "0",
                        "00",
                        "31",
                        "99",
                        "999",
                        "2024",
                        "٣",
                        " ",
                        " ",
                        " ",
                        "-",
                        "/",
                        ".",
                        ",",
                        "feb",
                        "MAY",
                        "İ",
                        "last",
                        "in",
                        "of",
                        "a",
                        "days",
                        "years",
                        "ago",
                        "th",
                        "before ",
                        "after ",
                        "since ",
                        "until ",
                        "between ",
                        " and ",
                        " to ",
                        "from ",
                        "end of ",
                        "week ")
                .list()
                .ofMaxSize(12)
                .map(parts -> String.join("", parts));
    }
}
