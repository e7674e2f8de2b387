package dev.memoir.query.adapter.onnx;

import dev.memoir.query.port.embedding.Pooling;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** What the files of a transformer's ONNX export say about how to run it. */
final class OnnxModelConfig {

    private static final List<String> WEIGHTS =
            List.of("onnx/model_quantized.onnx", "onnx/model.onnx", "model_quantized.onnx", "model.onnx");
    private static final int DEFAULT_WINDOW = 256;

    /** Attention's memory grows with the square of the window, and each core runs a passage of its own. */
    private static final int LARGEST_DEFAULT_WINDOW = 512;

    private final ModelFiles files;
    private final Path tokenizer;
    private final String weightsName;

    OnnxModelConfig(ModelFiles files) throws IOException {
        this.files = files;
        this.tokenizer = files.find("tokenizer.json").orElseThrow(() -> new IOException("it has no tokenizer.json."));
        this.weightsName = weightsName(files);
    }

    private static String weightsName(ModelFiles files) throws IOException {
        for (String name : WEIGHTS) {
            if (files.find(name).isPresent()) {
                return name;
            }
        }
        throw new IOException("it has no ONNX weights (" + String.join(", ", WEIGHTS) + ").");
    }

    Path tokenizer() {
        return tokenizer;
    }

    Path weights() throws IOException {
        // A graph over 2 GB keeps its numbers in a second file, which the runtime expects beside it.
        files.find(weightsName + "_data");
        return files.find(weightsName).orElseThrow();
    }

    /** Identifies the weights and the vocabulary. It need not resist forgery, so a fast CRC is enough. */
    String identity() throws IOException {
        Optional<Path> data = files.find(weightsName + "_data");
        return crc(weights()) + crc(tokenizer) + (data.isPresent() ? crc(data.get()) : "");
    }

    /** The window that was asked for, or else the one that the model was trained with, up to a cap. */
    int window(@Nullable Integer asked) throws IOException {
        JsonNode config = json("config.json");
        // The RoBERTa family counts positions from 2.
        int reserved = config.path("model_type").asString("").matches(".*roberta|camembert|mpnet") ? 2 : 0;
        int limit = config.path("max_position_embeddings").asInt(Integer.MAX_VALUE) - reserved;
        if (asked == null) {
            return Math.min(
                    Math.min(limit, LARGEST_DEFAULT_WINDOW),
                    json("sentence_bert_config.json").path("max_seq_length").asInt(DEFAULT_WINDOW));
        }
        if (asked > limit) {
            throw new IOException("MEMOIR_EMBEDDING_WINDOW is " + asked + ", but it reads " + limit + " at most.");
        }
        return asked;
    }

    Pooling pooling() throws IOException {
        JsonNode config = json("1_Pooling/config.json");
        String mode = config.path("pooling_mode").asString("");
        if (mode.equals("cls") || config.path("pooling_mode_cls_token").asBoolean(false)) {
            return Pooling.CLS;
        }
        if (config.isMissingNode()
                || mode.equals("mean")
                || config.path("pooling_mode_mean_tokens").asBoolean(false)) {
            return Pooling.MEAN;
        }
        throw new IOException("its pooling is neither mean nor CLS. Serve it behind an endpoint instead.");
    }

    JsonNode json(String name) throws IOException {
        Optional<Path> file = files.find(name);
        try {
            return file.isEmpty()
                    ? MissingNode.getInstance()
                    : JsonMapper.shared().readTree(file.get());
        } catch (JacksonException e) {
            throw new IOException(file.orElseThrow() + " is not valid JSON.", e);
        }
    }

    static String crc(Path file) throws IOException {
        CRC32C crc = new CRC32C();
        try (InputStream in = Files.newInputStream(file)) {
            long size = in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
            return size + ":" + crc.getValue() + ";";
        }
    }
}
