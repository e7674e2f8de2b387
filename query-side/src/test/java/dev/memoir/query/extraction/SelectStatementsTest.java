package dev.memoir.query.extraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.memoir.api.extraction.SelectStatements.Utterance;
import dev.memoir.query.port.embedding.RealModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On the real model and the committed weights. None of these sentences is in the training set. */
class SelectStatementsTest {

    private final List<String> embedded = new ArrayList<>();
    private final StatementSelector selector = new StatementSelector(
            text -> {
                embedded.add(text);
                return RealModel.embedder().embedQuestion(text);
            },
            StatementModel.bundled());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "My daughter is 5 years old.",
                "My son is 15 years old.",
                "I keep bees.",
                "I live in Hamburg, near the harbour.",
                "We moved last month, so I live in Lisbon now.",
                "My brother lives in Oslo.",
                "I love steak.",
                "I no longer eat meat.",
                "My sister moved to Rome.",
                "I see Dr. Okafor for my asthma every spring.",
                "My favourite book is \"Who Goes There? A Memoir\" by J. R. Hartley.",
                "I live in the U.S. and work for the U.N. in New York.",
                "I teach Spanish and translate contracts for a living.",
                "Speaking of my sister, she lives in Rome.",
                "i work as a vet in leeds"
            })
    void aLastingStatementIsKeptWhole(String message) {
        assertThat(select(message)).containsExactly(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Hello! I am allergic to peanuts. Could you suggest a snack for the train? | I am allergic to peanuts.
            Good morning. I am allergic to peanuts.                                   | I am allergic to peanuts.
            Hi there, I am allergic to peanuts.                                       | I am allergic to peanuts.
            By the way, my wife is a pilot.                                           | my wife is a pilot.
            I have two dogs, can you suggest a vacuum cleaner?                        | I have two dogs
            i have two dogs what should i feed them                                   | i have two dogs
            Can you suggest a snack, since I am allergic to peanuts?                  | I am allergic to peanuts
            Could you remember that I am allergic to peanuts?                         | I am allergic to peanuts
            Update: I moved to Berlin.                                                | I moved to Berlin.
            Can you summarise the visa rules? I am a citizen of India.                | I am a citizen of India.
            I have two dogs, and I want to know which vacuum cleaner to buy.          | I have two dogs
            i live in cork. whats on this weekend                                     | i live in cork.
            I work as a nurse. Rewrite this: I live in Paris. I have a cat.           | I work as a nurse.
            """)
    void theGreetingAndTheRequestAreLeftOut(String message, String statement) {
        assertThat(select(message)).containsExactly(statement);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Thanks, that is great!", "Hi", "Hi again", "Yes", "Book a table", "", " \n", "is my cat too fat"
            })
    void smallTalkAndRequestsGiveNothing(String message) {
        assertThat(select(message)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Translate into German: I live in Paris. My sister is a doctor.",
                "Please fix the grammar.\n\nI has two brothers. I live in Paris.",
                "I am leaving on Friday. I have worked here for ten years. Can you rephrase this?",
                "What does this mean? \"I live in Paris. I have a cat.\"",
                "I live in Paris. Just kidding!",
                "My colleague wrote: I am moving to Spain. I have three children.",
                "> I live in Paris and have two cats.\nWhat does she mean?",
                "```\nI live in Paris.\n```",
                "// I live in Paris.\nreturn latitude;",
                "2024-05-01 10:22:01 INFO I moved to a new host",
                "Let's role-play. I am a doctor. I live in Paris.",
                "Imagine I have a farm. I keep forty sheep.",
                "I have six sisters. Each has one brother. How many brothers do I have?",
                "I was born in 1769 in Corsica.\nTrue or false?"
            })
    void textThatIsNotThePersonsOwnGivesNothingAndIsNotEmbedded(String message) {
        assertThat(select(message)).isEmpty();
        assertThat(embedded).isEmpty();
    }

    @Test
    void textThatTheTurnBeforeAskedForIsNotThePersonsOwn() {
        String message = "I live in Paris.";

        assertThat(selector.select(new Utterance(message, "Sure. Please paste the text to translate.")))
                .isEmpty();
        assertThat(selector.select(new Utterance(message, "Where do you live?")))
                .containsExactly(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Meine Schwester wohnt in Rom.",
                "Mi hija tiene cinco años y vive en Madrid.",
                "J'habite à Lyon avec ma femme.",
                "Я живу в Москве.",
                "我对花生过敏。"
            })
    void otherLanguagesGiveNothing(String message) {
        assertThat(select(message)).isEmpty();
    }

    @Test
    void aSentenceThatIsTooLongIsLeftOutAndNotCutShort() {
        assertThat(select("I live in Hamburg" + " and in Bremen".repeat(80) + ". My brother lives in Oslo."))
                .containsExactly("My brother lives in Oslo.");
    }

    @Test
    void aHugeMessageCostsABoundedNumberOfVectors() {
        String huge = IntStream.range(0, 9_000)
                .mapToObj(n -> "My son is " + n + " years old.")
                .collect(Collectors.joining(" "));

        assertThat(select(huge)).startsWith("My son is 0 years old.");
        assertThat(embedded).hasSize(StatementSelector.MOST_CANDIDATES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", " ", ". ", "\"", "\n", "so ", "```", "this ", "?"})
    void aHugeMessageOfOneRepeatedPieceIsQuicklyFoundToHoldNothing(String piece) {
        String huge = piece.repeat(256 * 1024 / piece.length());

        assertThat(assertTimeoutPreemptively(Duration.ofSeconds(5), () -> selector.select(new Utterance(huge, huge))))
                .isEmpty();
    }

    private List<String> select(String message) {
        return selector.select(new Utterance(message, null));
    }
}
