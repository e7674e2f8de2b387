package dev.memoir.query.port.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every {@link Embedder} promises. Each adapter runs it with the default model behind it. */
public abstract class EmbedderContract {

    private static final String FILLER = "The committee reviewed the quarterly budget and approved the minutes. ";

    protected abstract Embedder embedder();

    @Test
    void describesItsModel() {
        assertThat(embedder().model().dimension()).isEqualTo(384);
        assertThat(embedder().model().fingerprint()).matches("[0-9a-f]{16}");
        assertThat(embedder().batchSize()).isPositive();
        assertThat(embedder().parallelism()).isPositive();
    }

    @Test
    void putsAnAnswerHighOnTheScaleAndUnrelatedTextLow() {
        String question = "Which food is the user allergic to?";

        assertThat(similarity(question, "The user has a severe peanut allergy."))
                .isGreaterThan(0.7);
        assertThat(similarity(question, "The train to Leeds leaves at noon.")).isLessThan(0.3);
        assertThat(similarity(question, question)).isEqualTo(1);
    }

    @Test
    void givesATextTheSameVectorWhateverItIsEmbeddedWith() {
        List<String> texts = IntStream.range(0, 150)
                .mapToObj(i -> "Note " + i + ": " + "more ".repeat(i % 7))
                .toList();

        List<List<float[]>> together = embedder().embedPassages(texts);

        assertThat(together).hasSameSizeAs(texts);
        for (int i = 0; i < texts.size(); i += 13) {
            assertThat(together.get(i)).containsExactly(passages(texts.get(i)).get(0));
        }
    }

    @Test
    void givesTheSameVectorsToCallersSideBySide() {
        float[] alone = embedder().embedQuestion("Where does Ada live?");

        assertThat(IntStream.range(0, 40).parallel().mapToObj(i -> embedder().embedQuestion("Where does Ada live?")))
                .allSatisfy(vector -> assertThat(vector).isEqualTo(alone));
    }

    @Test
    void embedsNothingForNoTexts() {
        assertThat(embedder().embedPassages(List.of())).isEmpty();
    }

    @Test
    void findsWhatIsSaidAtTheEndOfALongText() {
        List<float[]> passages = passages(FILLER.repeat(60) + "My parrot Kiwi eats mango and sings. ".repeat(12));
        float[] question = embedder().embedQuestion("What does the parrot eat?");

        assertThat(passages).hasSizeGreaterThan(2);
        assertThat(Vectors.dot(question, passages.get(0))).isLessThan(0.2);
        assertThat(Vectors.dot(question, passages.get(passages.size() - 1))).isGreaterThan(0.35);
    }

    @Test
    void embedsTheLargestMemory() {
        String text = FILLER.repeat(256 * 1024 / FILLER.length());

        assertThat(passages(text)).hasSizeBetween(150, 500).allSatisfy(this::assertUnitVector);
    }

    @Test
    void givesALongQuestionOneVectorThatHeedsItsEnd() {
        String ending = "My parrot Kiwi eats mango and sings. ";
        float[] parrot = passages(ending).get(0);
        float[] without = embedder().embedQuestion(FILLER.repeat(30));
        float[] with = embedder().embedQuestion(FILLER.repeat(30) + ending.repeat(30));

        assertUnitVector(with);
        assertThat(Vectors.dot(with, parrot)).isGreaterThan(Vectors.dot(without, parrot) + 0.2);
    }

    static Stream<String> oddTexts() {
        return Stream.of(
                "",
                " \n\t",
                "\0",
                "a\0b",
                "🙂🙃",
                "half \ud83d a pair",
                "?!…",
                "[CLS] [SEP]",
                "x".repeat(8000),
                "🙂".repeat(3000),
                " ".repeat(8000) + "end",
                "我喜欢喝绿茶。".repeat(200),
                "ฉันชอบกินข้าว");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("oddTexts")
    void embedsOddText(String text) {
        assertThat(passages(text)).isNotEmpty().allSatisfy(this::assertUnitVector);
        assertUnitVector(embedder().embedQuestion(text));
    }

    private List<float[]> passages(String text) {
        return embedder().embedPassages(List.of(text)).get(0);
    }

    private double similarity(String question, String text) {
        double cosine =
                Vectors.dot(embedder().embedQuestion(question), passages(text).get(0));
        return embedder().model().calibration().similarity(cosine);
    }

    private void assertUnitVector(float[] vector) {
        assertThat(vector).hasSize(embedder().model().dimension());
        assertThat(Vectors.dot(vector, vector)).isCloseTo(1, within(1e-5));
    }
}
