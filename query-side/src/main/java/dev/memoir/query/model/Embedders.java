package dev.memoir.query.model;

import dev.memoir.query.embedding.Calibration;
import dev.memoir.query.embedding.Embedder;
import dev.memoir.query.embedding.EmbeddingFailure;
import dev.memoir.query.embedding.EmbeddingSettings;
import dev.memoir.query.embedding.ModelUnavailable;
import dev.memoir.query.huggingface.Hub;
import dev.memoir.query.onnx.ModelFiles;
import dev.memoir.query.onnx.OnnxEmbedder;
import dev.memoir.query.openai.OpenAiEmbedder;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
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
        return open(settings, new Hub(System.getenv(), System.err));
    }

    static Embedder open(EmbeddingSettings settings, Hub hub) {
        String name = settings.modelOrDefault();
        try {
            Embedder embedder = adapter(settings, hub);
            return settings.calibration() != null || DefaultModel.isBehind(embedder, settings)
                    ? embedder
                    : calibrated(embedder);
        } catch (FileSystemException e) {
            throw new ModelUnavailable(name, "cannot read or write " + e.getFile() + ".", e);
        } catch (IOException | EmbeddingFailure e) {
            throw new ModelUnavailable(name, String.valueOf(e.getMessage()), e);
        } catch (LinkageError e) {
            throw new ModelUnavailable(name, "its native libraries do not load on this system (" + e + ").", e);
        }
    }

    private static Embedder adapter(EmbeddingSettings settings, Hub hub) throws IOException {
        Calibration calibration = Objects.requireNonNullElse(settings.calibration(), DefaultModel.CALIBRATION);
        String url = settings.url();
        return url != null
                ? new OpenAiEmbedder(url, settings, calibration)
                : new OnnxEmbedder(files(settings.modelOrDefault(), hub), settings, calibration);
    }

    static ModelFiles files(String name, Hub hub) throws IOException {
        if (new File(name).isDirectory()) {
            return ModelFiles.in(Path.of(name));
        }
        if (!Hub.isName(name)) {
            throw new IOException("it is neither a folder nor a name of the form owner/model.");
        }
        return name.equals(EmbeddingSettings.DEFAULT_MODEL) ? DefaultModel.files(hub) : hub.latest(name)::file;
    }

    private static Embedder calibrated(Embedder embedder) {
        try {
            return Calibrated.measure(embedder);
        } catch (EmbeddingFailure e) {
            embedder.close();
            throw e;
        }
    }
}
