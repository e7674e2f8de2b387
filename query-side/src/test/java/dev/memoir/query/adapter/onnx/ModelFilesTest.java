package dev.memoir.query.adapter.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.memoir.query.config.DefaultModelFiles;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.RealModel;
import dev.memoir.query.port.embedding.Settings;
import dev.memoir.query.port.embedding.Vectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default model, with other files beside it. */
@Tag("slow")
class ModelFilesTest {
    private static final String TEXT = "The boat leaves at dawn.";
    private static final int INPUTS = 384;

    private final Embedder plain = RealModel.embedder();

    @TempDir
    private Path folder;

    @BeforeEach
    void copyTheDefaultModel() throws IOException {
        DefaultModelFiles.copyTo(folder);
    }

    @Test
    void aLongContextIsCappedAt512TokensUnlessAWindowIsSet() throws IOException {
        write("config.json", "{'max_position_embeddings':8192}");
        write("sentence_bert_config.json", "{'max_seq_length':8192}");

        try (Embedder embedder = open()) {
            assertThat(embedder.embedPassages(List.of("word ".repeat(510), "word ".repeat(511))))
                    .extracting(List::size)
                    .containsExactly(1, 2);
        }
        assertThat(new OnnxModelConfig(ModelFiles.in(folder)).window(2048)).isEqualTo(2048);
    }

    @Test
    void aDenseLayerIsAppliedAndMakesItAnotherModel() throws IOException {
        modules("Transformer", "Pooling", "Normalize", "Dense");
        dense("Tanh");
        float[] input = plain.embedQuestion(TEXT);
        float[] expected =
                Vectors.normalise(new float[] {(float) Math.tanh(20 * input[1] + 0.5), (float) Math.tanh(input[0] - 1)
                });

        try (Embedder embedder = open()) {
            assertThat(embedder.embedQuestion(TEXT)).containsExactly(expected, within(1e-5f));
            assertThat(embedder.model().fingerprint())
                    .isNotEqualTo(plain.model().fingerprint());
        }
    }

    @Test
    void aDenseLayerGetsTheMeanOfTheTokensAndNotTheirSum() throws IOException {
        modules("Transformer", "Pooling", "Dense");
        dense("Identity");
        float[] sum = new float[INPUTS];
        sum[0] = 8;
        sum[1] = 0.5f;
        ModelFiles files = ModelFiles.in(folder);

        assertThat(OutputModules.of(files, new OnnxModelConfig(files)).apply(sum, 4))
                .containsExactly(Vectors.normalise(new float[] {3, 1}), within(1e-6f));
    }

    @Test
    void theUsualModulesChangeNothing() throws IOException {
        modules("Transformer", "Pooling", "Normalize");

        try (Embedder embedder = open()) {
            assertThat(embedder.model().fingerprint()).isEqualTo(plain.model().fingerprint());
            assertThat(embedder.embedQuestion(TEXT)).isEqualTo(plain.embedQuestion(TEXT));
        }
    }

    @Test
    void aModuleThatCannotBeRunIsNamed() throws IOException {
        modules("Transformer", "Pooling", "LSTM");
        assertThatIOException().isThrownBy(this::open).withMessageContaining("LSTM");

        modules("Transformer", "Pooling", "Dense");
        assertThatIOException().isThrownBy(this::open).withMessageContaining("Dense/model.safetensors");

        dense("GELU");
        assertThatIOException().isThrownBy(this::open).withMessageContaining("GELU");

        dense("Tanh");
        write("Dense/model.safetensors", "version https://git-lfs");
        assertThatIOException().isThrownBy(this::open).withMessageContaining("does not hold");
    }

    @Test
    void aModelThatWasCachedWithoutItsModulesOpensWhileTheHubIsDown() throws IOException {
        ModelFiles cache = path -> {
            if (path.equals("modules.json")) {
                throw new IOException("unknown host");
            }
            return ModelFiles.in(folder).find(path);
        };

        try (Embedder embedder = open(cache)) {
            assertThat(embedder.model().fingerprint()).isEqualTo(plain.model().fingerprint());
        }
    }

    private void modules(String... types) throws IOException {
        write(
                "modules.json",
                Stream.of(types)
                        .map(type -> "{'path':'" + type + "','type':'sentence_transformers.models." + type + "'}")
                        .collect(Collectors.joining(",", "[", "]")));
    }

    /** Maps x to (20 x[1] + 0.5, x[0] - 1). */
    private void dense(String activation) throws IOException {
        write(
                "Dense/config.json",
                "{'in_features':384,'out_features':2,'bias':true,'activation_function':'torch.nn." + activation + "'}");
        byte[] header = """
                {"linear.bias":{"dtype":"F32","shape":[2],"data_offsets":[0,8]},
                 "linear.weight":{"dtype":"F32","shape":[2,384],"data_offsets":[8,3080]}}""".getBytes(UTF_8);
        ByteBuffer file = ByteBuffer.allocate(Long.BYTES + header.length + 3080).order(ByteOrder.LITTLE_ENDIAN);
        file.putLong(header.length).put(header).putFloat(0.5f).putFloat(-1);
        file.asFloatBuffer().put(1, 20).put(INPUTS, 1);
        Files.write(folder.resolve("Dense/model.safetensors"), file.array());
    }

    private void write(String name, String json) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), json.replace('\'', '"'));
    }

    private Embedder open() throws IOException {
        return open(ModelFiles.in(folder));
    }

    private static Embedder open(ModelFiles files) throws IOException {
        return new OnnxEmbedder(files, Settings.of(), new Calibration(0, 0.2, 0.35));
    }
}
