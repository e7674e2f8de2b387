package dev.memoir.query.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.memoir.query.adapter.openai.LoopbackProvider;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.ModelUnavailableException;
import dev.memoir.query.port.embedding.RealModel;
import dev.memoir.query.port.embedding.Settings;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class CalibrationTest {

    private static final CalibrationSamples HELD_OUT = CalibrationSamples.read("held-out.tsv");

    @Test
    void theDefaultModelKeepsToTheScale() {
        assertKeepsToTheScale(RealModel.embedder());
    }

    @Test
    void measuringTheDefaultModelComesCloseToItsBuiltInCalibration() {
        Calibration measured =
                CalibratedEmbedder.measure(RealModel.embedder()).model().calibration();

        assertThat(measured.unrelated()).isCloseTo(DefaultModel.CALIBRATION.unrelated(), within(0.05));
        assertThat(measured.answering()).isCloseTo(DefaultModel.CALIBRATION.answering(), within(0.05));
    }

    @Test
    void aModelWhoseCosinesAreAllHighIsPutOnTheSameScale() {
        try (LoopbackProvider provider = new LoopbackProvider(number -> number + 0.1f);
                Embedder embedder = EmbedderFactory.open(Settings.of("url", provider.url(), "model", "narrow"))) {
            assertThat(embedder.model().calibration().floor()).isGreaterThan(0.7);
            assertKeepsToTheScale(embedder);
        }
    }

    @Test
    void aModelThatGivesEveryTextOneVectorIsRefused() {
        try (LoopbackProvider provider = new LoopbackProvider(number -> 1f)) {
            assertThatThrownBy(() -> EmbedderFactory.open(Settings.of("url", provider.url(), "model", "flat")))
                    .isInstanceOf(ModelUnavailableException.class);
        }
    }

    @Test
    void theOperatorsCalibrationWins() {
        Calibration given = new Calibration(0.1, 0.3, 0.5);

        try (Embedder embedder = EmbedderFactory.open(Settings.of("calibration", given))) {
            assertThat(embedder.model().calibration()).isEqualTo(given);
        }
    }

    private static double shareUnder(double[] cosines, double similarity, Calibration calibration) {
        return (double) Arrays.stream(cosines)
                        .filter(cosine -> calibration.similarity(cosine) < similarity)
                        .count()
                / cosines.length;
    }

    private static void assertKeepsToTheScale(Embedder embedder) {
        CalibrationCosines cosines = HELD_OUT.through(embedder);
        Calibration calibration = embedder.model().calibration();
        double answers = 1 - shareUnder(cosines.answering, 0.7, calibration);
        double unrelated = shareUnder(cosines.unrelated, 0.3, calibration);
        System.out.printf(
                "%s: answers at 0.7 or more %.3f, unrelated under 0.3 %.3f%n", embedder.model(), answers, unrelated);

        assertThat(answers).isGreaterThanOrEqualTo(0.75);
        assertThat(unrelated).isGreaterThanOrEqualTo(0.9);
    }
}
