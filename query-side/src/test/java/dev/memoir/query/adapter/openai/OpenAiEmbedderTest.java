package dev.memoir.query.adapter.openai;

import dev.memoir.query.config.EmbedderFactory;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbedderContract;
import dev.memoir.query.port.embedding.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class OpenAiEmbedderTest extends EmbedderContract {

    private static final LoopbackProvider PROVIDER = new LoopbackProvider();
    private static final Embedder EMBEDDER =
            EmbedderFactory.open(Settings.of("url", PROVIDER.url(), "model", "minilm", "window", 256));

    @AfterAll
    static void stop() {
        PROVIDER.close();
    }

    @Override
    protected Embedder embedder() {
        return EMBEDDER;
    }
}
