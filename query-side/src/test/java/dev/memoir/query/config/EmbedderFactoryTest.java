package dev.memoir.query.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.query.adapter.huggingface.Hub;
import dev.memoir.query.adapter.huggingface.LoopbackHub;
import dev.memoir.query.adapter.openai.LoopbackProvider;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.EmbeddingModel;
import dev.memoir.query.port.embedding.EmbeddingSettings;
import dev.memoir.query.port.embedding.ModelUnavailableException;
import dev.memoir.query.port.embedding.RealModel;
import dev.memoir.query.port.embedding.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class EmbedderFactoryTest {

    private static final PrintStream NOWHERE = new PrintStream(OutputStream.nullOutputStream());
    private static final String TEXT = "The boat leaves at dawn.";

    private final LoopbackHub server = new LoopbackHub();
    private final Embedder real = RealModel.embedder();

    @TempDir
    private Path folder;

    @TempDir
    private Path home;

    @BeforeEach
    void copyTheDefaultModel() throws IOException {
        DefaultModelFiles.copyTo(folder);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void theCachedDefaultModelOpensWithoutAConnection() {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.put("HF_ENDPOINT", server.url());

        try (Embedder embedder = EmbedderFactory.open(EmbeddingSettings.defaults(), new Hub(environment, NOWHERE))) {
            assertThat(embedder.model().calibration()).isEqualTo(DefaultModel.CALIBRATION);
        }
        assertThat(server.atHub).isEmpty();
    }

    @Test
    void aCopyInAFolderIsTheSameModel() {
        try (Embedder embedder = open("model", folder.toString())) {
            EmbeddingModel expected = real.model();
            assertThat(embedder.model())
                    .isEqualTo(
                            new EmbeddingModel(folder.toString(), expected.fingerprint(), 384, expected.calibration()));
            assertThat(embedder.embedQuestion(TEXT)).isEqualTo(real.embedQuestion(TEXT));
        }
    }

    @Test
    void anotherHubModelIsRunAsItsFilesSayAndNeedsTheHubOnce() throws IOException {
        server.files.put("onnx/model.onnx", Files.readAllBytes(folder.resolve("model.onnx")));
        server.files.put("tokenizer.json", Files.readAllBytes(folder.resolve("tokenizer.json")));
        server.files.put("1_Pooling/config.json", "{\"pooling_mode_cls_token\": true}".getBytes());
        server.files.put("sentence_bert_config.json", "{\"max_seq_length\": 64}".getBytes());
        open("model", LoopbackHub.MODEL).close();
        server.atHub.clear();

        try (Embedder fromHub = open("model", LoopbackHub.MODEL);
                Embedder bySettings = open("model", folder.toString(), "pooling", "CLS", "window", 64)) {
            assertThat(fromHub.embedQuestion(TEXT))
                    .isEqualTo(bySettings.embedQuestion(TEXT))
                    .isNotEqualTo(real.embedQuestion(TEXT));
            assertThat(fromHub.model().fingerprint())
                    .isEqualTo(bySettings.model().fingerprint())
                    .isNotEqualTo(real.model().fingerprint());
            assertThat(fromHub.embedPassages(List.of("word ".repeat(63))).get(0))
                    .hasSize(2);
        }
        assertThat(server.atHub).isEmpty();
    }

    @Test
    void theDefaultWindowHolds256TokensWithTheModelsTwoMarks() {
        assertThat(real.embedPassages(List.of("word ".repeat(254), "word ".repeat(255))))
                .extracting(List::size)
                .containsExactly(1, 2);
    }

    @Test
    void prefixesGoBeforeQuestionsAndBeforeEveryPassage() {
        try (Embedder embedder =
                open("model", folder.toString(), "questionPrefix", "query: ", "passagePrefix", "passage: ")) {
            assertThat(embedder.embedQuestion(TEXT)).isEqualTo(real.embedQuestion("query: " + TEXT));
            assertThat(embedder.embedPassages(List.of("word ".repeat(258))).get(0))
                    .hasSize(2)
                    .containsOnly(real.embedQuestion("passage: " + "word ".repeat(150)));
        }
    }

    @Test
    void aClosedModelFailsRatherThanCrashes() {
        Embedder embedder = open("model", folder.toString());
        embedder.close();
        embedder.close();

        assertThatThrownBy(() -> embedder.embedQuestion(TEXT)).isInstanceOf(EmbeddingException.class);
    }

    @Test
    void withNoModelAndNoHubItNamesTheChoices() {
        server.close();

        assertUnavailable("not in the cache");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/no/such/folder", "../acme", "acme/unknown", "two words"})
    void aNameThatLeadsNowhereIsExplained(String name) {
        assertUnavailable(name, "model", name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.onnx", "tokenizer.json"})
    void aMissingFileIsNamed(String name) throws IOException {
        Files.delete(folder.resolve(name));

        assertUnavailable(name + (name.endsWith("onnx") ? ")" : "."), "model", folder.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.onnx", "tokenizer.json", "config.json"})
    void aDamagedFileIsNamed(String name) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "version https://git-lfs");

        assertUnavailable(file.toString(), "model", folder.toString());
    }

    @Test
    void aWindowWiderThanTheModelIsRefused() {
        assertUnavailable("512", "model", folder.toString(), "window", 513);
    }

    @Test
    void aWronglySetEndpointIsExplained() {
        try (LoopbackProvider provider = new LoopbackProvider()) {
            assertUnavailable("must name a model", "url", provider.url());
            assertUnavailable("must look like", "url", "127.0.0.1/v1", "model", "m");
            assertUnavailable("DIMENSIONS", "url", provider.url(), "model", "m", "dimensions", 64);
            provider.next(401, "");
            assertUnavailable("API_KEY", "url", provider.url(), "model", "m");
        }
    }

    private void assertUnavailable(String reason, Object... settings) {
        assertThatThrownBy(() -> open(settings))
                .isInstanceOf(ModelUnavailableException.class)
                .hasMessageContainingAll(reason, "MEMOIR_EMBEDDING_MODEL", "MEMOIR_EMBEDDING_URL", "HF_ENDPOINT");
    }

    private Embedder open(Object... settings) {
        Hub hub = new Hub(Map.of("HF_ENDPOINT", server.url(), "HF_HOME", home.toString()), NOWHERE);
        return EmbedderFactory.open(Settings.of(settings), hub);
    }
}
