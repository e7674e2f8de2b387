package dev.memoir.query.extraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.memoir.query.extraction.TrainingSet.Example;
import dev.memoir.query.port.embedding.RealModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code training/train} runs this with {@code memoir.write-weights}, which first replaces the committed weights. */
@Tag("slow")
class StatementModelTest {

    private static final Path WEIGHTS =
            Path.of("src/main/resources/dev/memoir/query/extraction", StatementModel.RESOURCE);

    private static List<Example> examples;
    private static StatementModel trained;

    @BeforeAll
    static void train() throws IOException {
        examples = TrainingSet.read(Path.of("../training"), RealModel.embedder()::embedQuestion);
        trained = StatementTrainer.train(examples);
        if (Boolean.getBoolean("memoir.write-weights")) {
            Files.writeString(WEIGHTS, String.join("\n", trained.lines()) + "\n");
        }
    }

    /** The quantised model's vectors differ a little between processors, so the weights are compared by their effect. */
    @Test
    void theCommittedWeightsAreThoseThatTheTrainingSetGives() throws IOException {
        StatementModel committed = StatementModel.parse(Files.readAllLines(WEIGHTS));

        assertThat(names(committed)).as("run training/train").isEqualTo(names(trained));
        assertThat(examples)
                .allSatisfy(example -> assertThat(committed.probability(example.features()))
                        .as(example.sentence())
                        .isCloseTo(trained.probability(example.features()), within(0.1)));
    }

    @Test
    void sentencesThatWereLeftOutOfTrainingAreMostlyJudgedRightly() {
        List<Example> learnt = new ArrayList<>();
        List<Example> heldOut = new ArrayList<>();
        for (int i = 0; i < examples.size(); i++) {
            (i % 5 == 0 ? heldOut : learnt).add(examples.get(i));
        }
        StatementModel model = StatementTrainer.train(learnt);

        long right = heldOut.stream()
                .filter(example -> (model.probability(example.features()) >= 0.5) == example.keep())
                .count();

        System.out.printf("Judged rightly: %d of %d held-out sentences%n", right, heldOut.size());
        assertThat((double) right / heldOut.size()).isGreaterThan(0.85);
    }

    @Test
    void noSentenceIsInTheSetTwice() {
        assertThat(examples).extracting(Example::sentence).doesNotHaveDuplicates();
    }

    private static List<String> names(StatementModel model) {
        return model.lines().stream().map(line -> line.split("\t")[0]).toList();
    }
}
