package dev.memoir.query.model;

import dev.memoir.query.embedding.Embedder;
import dev.memoir.query.embedding.EmbeddingSettings;
import dev.memoir.query.embedding.ModelUnavailable;
import dev.memoir.query.huggingface.Hub;
import dev.memoir.query.onnx.ModelFiles;
import dev.memoir.query.onnx.OnnxEmbedder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Opens the embedder that the settings describe. */
public final class Embedders {

    private Embedders() {}

    /**
     * Downloads the model first if it is not cached, and shows the progress on standard error.
     *
     * @throws ModelUnavailable if there is no such model, or it cannot be reached or loaded
     */
    public static Embedder open(EmbeddingSettings settings) {
        String name = settings.modelOrDefault();
        try {
            return new OnnxEmbedder(
                    files(name, new Hub(System.getenv(), System.err)),
                    settings,
                    Objects.requireNonNullElse(settings.calibration(), DefaultModel.CALIBRATION));
        } catch (IOException e) {
            throw new ModelUnavailable(name, String.valueOf(e.getMessage()), e);
        }
    }

    private static ModelFiles files(String name, Hub hub) throws IOException {
        if (Files.isDirectory(Path.of(name))) {
            return ModelFiles.in(Path.of(name));
        }
        if (!Hub.isName(name)) {
            throw new IOException("it is neither a folder nor a name of the form owner/model.");
        }
        return name.equals(EmbeddingSettings.DEFAULT_MODEL) ? DefaultModel.files(hub) : hub.latest(name)::file;
    }
}
