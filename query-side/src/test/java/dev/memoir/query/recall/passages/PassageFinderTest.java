package dev.memoir.query.recall.passages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.query.port.embedding.RealModel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PassageFinderTest {

    private static final String PAGE = """
            # Handbook
            Read this first.

            ## Parking
            There are six bays. Dr. Okafor has the first.

            ## Hotels
            Book early. Keep the receipt. The limit is 140 euros. Breakfast is extra.
            ```
            # no heading
            ```

            ## Trains
            1. The limit is second class.
            2. Buy a return.
            """;

    private static Optional<String> best(String question, String text, long tokens) {
        return new PassageFinder(question, RealModel.embedder()).best(text, tokens, true);
    }

    @Test
    void aPassageStaysWithinItsSectionAndKeepsItsHeading() {
        assertThat(best("Who has a parking bay?", PAGE, 200))
                .contains("## Parking\nThere are six bays. Dr. Okafor has the first. …");
        assertThat(best("hotel receipt", PAGE, 200).orElseThrow()).endsWith("# no heading\n``` …");
    }

    @Test
    void aHeadingTellsEqualSentencesApart() {
        assertThat(best("What is the limit for hotels?", PAGE, 15)).contains("## Hotels\n… The limit is 140 euros. …");
        assertThat(best("What is the limit for trains?", PAGE, 17))
                .contains("## Trains\n1. The limit is second class. …");
    }

    @Test
    void aRowOfATableKeepsTheTablesFirstRow() {
        String table =
                "| City | Hotel cap |\n|---|---|\n| Berlin | 130 |\n| Madrid | 110 |\n| London | 190 |\n| Oslo | 170 |";

        assertThat(best("What is the hotel cap in London?", "Caps differ.\n" + table, 17))
                .contains("| City | Hotel cap |\n… | London | 190 | …");
    }

    @Test
    void withoutASharedWordMeaningDecides() {
        assertThat(best("Where can I leave my car?", PAGE, 30).orElseThrow()).contains("six bays");
    }

    @Test
    void aSentenceThatIsTooLongGivesItsStart() {
        assertThat(best("alpha", "alpha bravo delta ".repeat(9), 11)).contains("alpha bravo delta ".repeat(3) + "…");
        assertThat(best("烤鸭", "烤鸭".repeat(50), 10)).contains("烤鸭".repeat(4) + " …");
        assertThat(best("alpha", "alpha bravo delta ".repeat(9), 5)).isEmpty();
    }

    @Property(tries = 300)
    void aPassageKeepsToItsBudget(
            @ForAll @Size(max = 200) List<@IntRange(max = 11) Integer> pieces, @ForAll @IntRange(max = 80) int tokens) {
        List<String> kinds = List.of(
                "ferry ", "late", ". ", "\n", "\r\n", "\n## ", "1. ", "\n|a|\n|-|\n", "😀", "```", " \t", "\u00a0");
        String text = pieces.stream().map(kinds::get).collect(Collectors.joining());

        String passage = new PassageFinder("late ferry", RealModel.embedder())
                .best(text, tokens, false)
                .orElse("");

        assertThat(TokenEstimate.of(passage, Long.MAX_VALUE)).isLessThanOrEqualTo(tokens);
    }
}
