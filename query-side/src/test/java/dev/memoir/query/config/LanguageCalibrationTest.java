package dev.memoir.query.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.query.adapter.openai.LoopbackProvider;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.RealModel;
import dev.memoir.query.port.embedding.Settings;
import dev.memoir.query.port.embedding.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class LanguageCalibrationTest {

    private static final String MULTILINGUAL = "MEMOIR_TEST_MULTILINGUAL_MODEL";

    private record Similarities(List<Double> answers, List<Double> unrelated) {
        double answersHigh() {
            return answers.stream().filter(each -> each >= 0.7).count() / (double) answers.size();
        }

        double unrelatedLow() {
            return unrelated.stream().filter(each -> each < 0.3).count() / (double) unrelated.size();
        }
    }

    @Test
    void underTheDefaultModelUnrelatedTextIsLowInEveryLanguage() {
        assertThat(measure(RealModel.embedder()).unrelatedLow()).isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void thatHoldsBehindAnEndpointWhoseCosinesAreAllHigh() {
        try (LoopbackProvider provider = new LoopbackProvider(number -> number + 0.1f);
                Embedder embedder = EmbedderFactory.open(Settings.of("url", provider.url(), "model", "narrow"))) {
            assertThat(measure(embedder).unrelatedLow()).isGreaterThanOrEqualTo(0.9);
        }
    }

    @Test
    @EnabledIfEnvironmentVariable(named = MULTILINGUAL, matches = ".+")
    void aMultilingualModelKeepsItsOneScale() {
        try (Embedder embedder = EmbedderFactory.open(Settings.of("model", System.getenv(MULTILINGUAL)))) {
            Similarities similarities = measure(embedder);

            assertThat(CalibrationSamples.read("language-probes.tsv").answers())
                    .extracting(embedder::calibrationFor)
                    .containsOnly(embedder.model().calibration());
            assertThat(similarities.answersHigh()).isGreaterThan(0.5);
            assertThat(similarities.unrelatedLow()).isGreaterThanOrEqualTo(0.9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Where does José live?", "Kubernetes", "kubectl rollout", "2025", "What does 北京 mean?"})
    void englishNamesAndTermsKeepTheModelsOwnScale(String question) {
        assertThat(RealModel.embedder().calibrationFor(question)).isEqualTo(DefaultModel.CALIBRATION);
    }

    @Test
    void aScriptWithoutSamplesIsLowToo() {
        assertThat(similarity(RealModel.embedder(), "სად არის მანქანა", "მე მიყვარს ღვინო"))
                .isLessThan(0.3);
    }

    @Test
    void anOperatorsCalibrationMustStayBelowOne() {
        assertThatThrownBy(() -> Settings.of("calibration", new Calibration(0, 0.5, 1)))
                .hasStackTraceContaining("CALIBRATION_ANSWERING");
    }

    private static Similarities measure(Embedder embedder) {
        Similarities found = new Similarities(new ArrayList<>(), new ArrayList<>());
        for (String language : List.of("ru", "de", "fr", "tr", "ar", "ko", "zh", "th")) {
            CalibrationSamples samples = CalibrationSamples.read("other-languages.tsv", row -> row[2].equals(language));
            for (int q = 0; q < samples.questions().size(); q++) {
                for (int a = 0; a < samples.answers().size(); a++) {
                    (q == a ? found.answers() : found.unrelated())
                            .add(similarity(
                                    embedder,
                                    samples.questions().get(q),
                                    samples.answers().get(a)));
                }
            }
        }
        System.out.printf(
                "%s: answers at 0.7 or more %.3f, unrelated under 0.3 %.3f%n",
                embedder.model(), found.answersHigh(), found.unrelatedLow());
        return found;
    }

    private static double similarity(Embedder embedder, String question, String memory) {
        float[] passage = embedder.embedPassages(List.of(memory)).get(0).get(0);
        return embedder.calibrationFor(question).similarity(Vectors.dot(embedder.embedQuestion(question), passage));
    }
}
