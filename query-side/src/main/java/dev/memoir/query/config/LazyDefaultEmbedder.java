package dev.memoir.query.config;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.embedding.DefaultEmbedder;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.EmbeddingSettings;
import dev.memoir.query.port.embedding.ModelUnavailableException;
import dev.memoir.query.port.embedding.Vectors;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/** Uses the server's embedder if that is the default model, and otherwise loads the model when it is first needed. */
@Component
final class LazyDefaultEmbedder implements DefaultEmbedder, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(LazyDefaultEmbedder.class);
    private static final long RETRY_AFTER_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Embedder configured;
    private final Supplier<Embedder> loader;
    private @Nullable Embedder loaded;
    private long triedAt = System.nanoTime() - RETRY_AFTER_NANOS;

    @Autowired
    LazyDefaultEmbedder(Embedder configured) {
        this(configured, () -> EmbedderFactory.open(EmbeddingSettings.defaults()));
    }

    LazyDefaultEmbedder(Embedder configured, Supplier<Embedder> loader) {
        this.configured = configured;
        this.loader = loader;
    }

    @Override
    public float[] embed(String text) {
        Embedder embedder = DefaultModel.embedsPassagesFor(configured) ? configured : load();
        try {
            return Vectors.mean(embedder.embedPassages(List.of(text)).get(0));
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable("The built-in extractor's model did not run. " + e.getMessage());
        }
    }

    private synchronized Embedder load() {
        if (loaded == null && System.nanoTime() - triedAt >= RETRY_AFTER_NANOS) {
            try {
                loaded = loader.get();
            } catch (ModelUnavailableException e) {
                triedAt = System.nanoTime();
                LOG.warn("The built-in extractor has no model. {}", e.getMessage());
            }
        }
        if (loaded == null) {
            throw new Refusal.Unavailable("The built-in extractor needs the model " + EmbeddingSettings.DEFAULT_MODEL
                    + ", which cannot be loaded. The server's log says why. Messages are still stored and recalled");
        }
        return loaded;
    }

    @Override
    public synchronized void close() {
        if (loaded != null) {
            loaded.close();
        }
    }
}
