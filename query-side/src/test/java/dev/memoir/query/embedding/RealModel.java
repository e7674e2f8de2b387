package dev.memoir.query.embedding;

import dev.memoir.query.model.Embedders;

/** The default model, loaded once for all tests. */
public final class RealModel {

    private static final Embedder EMBEDDER = Embedders.open(EmbeddingSettings.defaults());

    private RealModel() {}

    /** Shared, so never close it. */
    public static Embedder embedder() {
        return EMBEDDER;
    }
}
