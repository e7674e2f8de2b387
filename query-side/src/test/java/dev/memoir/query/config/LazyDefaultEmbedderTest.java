package dev.memoir.query.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingSettings;
import dev.memoir.query.port.embedding.RealModel;
import dev.memoir.query.port.embedding.Settings;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LazyDefaultEmbedderTest {

    private static final String TEXT = "I keep bees.";

    /** A prefix changes every vector, so this counts as another model. */
    private static final Embedder OTHER = EmbedderFactory.open(
            Settings.of("passagePrefix", "passage: ", "calibration", new Calibration(0, 0.2, 0.35)));

    private final AtomicInteger loads = new AtomicInteger();

    @AfterAll
    static void close() {
        OTHER.close();
    }

    @Test
    void theServersEmbedderIsUsedIfItIsTheDefaultModelAndIsLeftOpen() {
        float[] vector;
        try (LazyDefaultEmbedder embedder = beside(RealModel.embedder(), EmbeddingSettings.defaults())) {
            vector = embedder.embed(TEXT);
        }

        assertThat(vector).isEqualTo(RealModel.embedder().embedQuestion(TEXT));
        assertThat(loads).hasValue(0);
    }

    @Test
    void besideAnotherModelTheDefaultOneIsLoadedOnceWhenItIsNeeded() {
        try (LazyDefaultEmbedder embedder = beside(OTHER, EmbeddingSettings.defaults())) {
            assertThat(loads).hasValue(0);
            embedder.embed("First");

            assertThat(embedder.embed(TEXT)).isEqualTo(RealModel.embedder().embedQuestion(TEXT));
            assertThat(loads).hasValue(1);
        }
    }

    @Test
    void aModelThatCannotBeLoadedIsARefusalAndIsNotTriedAgainAtOnce(@TempDir Path empty) {
        try (LazyDefaultEmbedder embedder = beside(OTHER, Settings.of("model", empty.toString()))) {
            assertThatThrownBy(() -> embedder.embed(TEXT)).isInstanceOf(Refusal.Unavailable.class);
            assertThatThrownBy(() -> embedder.embed(TEXT)).isInstanceOf(Refusal.Unavailable.class);
            assertThat(loads).hasValue(1);
        }
    }

    private LazyDefaultEmbedder beside(Embedder configured, EmbeddingSettings toLoad) {
        return new LazyDefaultEmbedder(configured, () -> {
            loads.incrementAndGet();
            return EmbedderFactory.open(toLoad);
        });
    }
}
