package dev.memoir.command.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryCheckTest {
    private static final List<String> SOURCES = List.of(
            "Marta takes 5 mg of the tablets at night.",
            "Marta doesn't drink coffee with the tablets.",
            "Marta's pharmacy is in Leeds and stocks two brands.");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Marta takes 5 mg of the tablets at night and does not drink coffee with them. Her pharmacy in Leeds stocks two brands.",
                "Marta's Leeds pharmacy stocks two brands of the tablets. She takes 5mg at night, and never drinks coffee with them."
            })
    void aRewordingThatKeepsTheFactsIsFaithful(String summary) {
        assertThat(SummaryCheck.holds(SOURCES, summary)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "5 mg, 50 mg",
        "5 mg, 5 g",
        "5 mg, -5 mg",
        "two, three",
        "night, night at 10",
        "Leeds, York",
        "Marta, Maria",
        "in Leeds, in Leeds near York",
        "Her pharmacy, Jonas says that her pharmacy",
        "does not drink, drinks",
        "takes, never takes",
        "does not drink coffee, drinks coffee but does not smoke"
    })
    void aChangedFactIsNot(String kept, String changed) {
        String summary =
                "Marta takes 5 mg at night and does not drink coffee. Her pharmacy in Leeds stocks two brands.";

        assertThat(SummaryCheck.holds(SOURCES, summary)).isTrue();
        assertThat(SummaryCheck.holds(SOURCES, summary.replace(kept, changed))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "...", "User likes flowers", "User likes roses"})
    void neitherIsOneThatLeavesASourceOut(String summary) {
        assertThat(SummaryCheck.holds(List.of("User likes roses", "User likes tulips"), summary))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[\"User likes roses\",\"User likes tulips\"]", "[User likes roses and tulips.]"})
    void norIsAListInBracketsUnlessASourceIsOne(String summary) {
        assertThat(SummaryCheck.holds(List.of("User likes roses", "User likes tulips"), summary))
                .isFalse();
        assertThat(SummaryCheck.holds(List.of("[User likes roses]", "User likes tulips"), summary))
                .isTrue();
    }
}
