package dev.memoir.query.openai;

import dev.memoir.query.embedding.Embedder;
import dev.memoir.query.embedding.EmbedderContract;
import dev.memoir.query.embedding.Settings;
import dev.memoir.query.model.Embedders;
import org.junit.jupiter.api.AfterAll;

class OpenAiEmbedderTest extends EmbedderContract {

    private static final LoopbackProvider PROVIDER = new LoopbackProvider();
    private static final Embedder EMBEDDER =
            Embedders.open(Settings.of("url", PROVIDER.url(), "model", "minilm", "window", 256));

    @AfterAll
    static void stop() {
        PROVIDER.close();
    }

    @Override
    protected Embedder embedder() {
        return EMBEDDER;
    }
}
