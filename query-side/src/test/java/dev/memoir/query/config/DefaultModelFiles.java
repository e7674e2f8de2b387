package dev.memoir.query.config;

import dev.memoir.query.adapter.huggingface.Hub;
import dev.memoir.query.adapter.onnx.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The default model's files, for tests that change them. */
public final class DefaultModelFiles {
    private DefaultModelFiles() {}

    public static void copyTo(Path folder) throws IOException {
        ModelFiles files = DefaultModel.files(new Hub(System.getenv(), System.err));
        Files.copy(files.find("onnx/model_quantized.onnx").orElseThrow(), folder.resolve("model.onnx"));
        for (String name : List.of("tokenizer.json", "config.json")) {
            Files.copy(files.find(name).orElseThrow(), folder.resolve(name));
        }
    }
}
