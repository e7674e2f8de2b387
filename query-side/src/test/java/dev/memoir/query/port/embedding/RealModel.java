package dev.memoir.query.port.embedding;

import dev.memoir.query.config.EmbedderFactory;

/** The default model, loaded once for all tests. */
public final class RealModel {

    private static final Embedder EMBEDDER = EmbedderFactory.open(EmbeddingSettings.defaults());

    private RealModel() {}

    /** Shared, so never close it. */
    public static Embedder embedder() {
        return EMBEDDER;
    }
}
