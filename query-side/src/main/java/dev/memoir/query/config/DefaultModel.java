package dev.memoir.query.config;

import dev.memoir.query.adapter.huggingface.Hub;
import dev.memoir.query.adapter.huggingface.ModelSnapshot;
import dev.memoir.query.adapter.onnx.ModelFiles;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** The default model is pinned, so that every installation has the same vectors whatever happens on the hub. */
final class DefaultModel {

    static final Calibration CALIBRATION = new Calibration(0, 0.2, 0.35);

    private static final String COMMIT = "751bff37182d3f1213fa05d7196b954e230abad9";
    private static final Map<String, String> CHECKSUMS = Map.of(
            "config.json", "72147e4ff4426ebedbfa2146c4a0999def51a313",
            "tokenizer.json", "c17ed520ed8438736732a54957a69306b8822215",
            "onnx/model_quantized.onnx", "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1");

    private static final String FINGERPRINT = "be0b4c943351aefa";

    private DefaultModel() {}

    /** Also true for a copy of the model in a folder. False if a setting changes the model's cosines. */
    static boolean isUsedBy(Embedder embedder, EmbeddingSettings settings) {
        return embedsPassagesFor(embedder) && settings.questionPrefixOrEmpty().isEmpty();
    }

    /** True if the embedder gives passages the default model's vectors, whatever it puts before a question. */
    static boolean embedsPassagesFor(Embedder embedder) {
        return embedder.model().fingerprint().equals(FINGERPRINT);
    }

    static ModelFiles files(Hub hub) throws IOException {
        ModelSnapshot snapshot = hub.pinned(EmbeddingSettings.DEFAULT_MODEL, COMMIT, CHECKSUMS);
        Map<String, Path> files = new HashMap<>();
        for (String path : new TreeSet<>(CHECKSUMS.keySet())) {
            files.put(path, snapshot.file(path).orElseThrow());
        }
        return path -> Optional.ofNullable(files.get(path));
    }
}
