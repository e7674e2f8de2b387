package dev.memoir.query.config;

import dev.memoir.query.adapter.huggingface.Hub;
import dev.memoir.query.adapter.onnx.ModelFiles;
import dev.memoir.query.adapter.onnx.NativeLibraries;
import dev.memoir.query.adapter.onnx.OnnxEmbedder;
import dev.memoir.query.adapter.openai.OpenAiEmbedder;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.EmbeddingSettings;
import dev.memoir.query.port.embedding.ModelUnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Objects;

/** Opens the embedder that the settings describe. */
public final class EmbedderFactory {

    private EmbedderFactory() {}

    /** Downloads the model if needed, with progress on standard error, or throws {@link ModelUnavailableException}. */
    public static Embedder open(EmbeddingSettings settings) {
        return open(settings, new Hub(System.getenv(), System.err));
    }

    static Embedder open(EmbeddingSettings settings, Hub hub) {
        String name = settings.modelOrDefault();
        try {
            Embedder embedder = adapter(settings, hub);
            return settings.calibration() != null || DefaultModel.isUsedBy(embedder, settings)
                    ? CalibratedEmbedder.of(embedder)
                    : calibrated(embedder);
        } catch (FileSystemException e) {
            throw new ModelUnavailableException(name, "cannot read or write " + e.getFile() + ".", e);
        } catch (IOException | EmbeddingException e) {
            throw new ModelUnavailableException(name, String.valueOf(e.getMessage()), e);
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
        NativeLibraries.load();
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
            return CalibratedEmbedder.measure(embedder);
        } catch (EmbeddingException e) {
            embedder.close();
            throw e;
        }
    }
}
