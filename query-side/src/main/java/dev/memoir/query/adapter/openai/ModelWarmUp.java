package dev.memoir.query.adapter.openai;

import dev.memoir.common.adapter.openai.RetrySettings;
import dev.memoir.query.port.embedding.EmbeddingException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps one patient request open while an endpoint loads its model. Ollama unloads an idle model, and abandons loading
 * it when the client hangs up, so questions alone, which give up after seconds, would never get it loaded again.
 */
final class ModelWarmUp implements AutoCloseable {
    private static final RetrySettings PATIENT = RetrySettings.once(Duration.ofMinutes(5));

    private final EmbeddingsApi api;
    private @Nullable Thread running;

    ModelWarmUp(EmbeddingsApi api) {
        this.api = api;
    }

    /** Returns at once, and does nothing if a request is open already. */
    synchronized void start() {
        if (running == null || !running.isAlive()) {
            running = new Thread(this::ask, "model-warm-up");
            running.setDaemon(true);
            running.start();
        }
    }

    private void ask() {
        try {
            api.embed(List.of(EmbeddingsApi.PROBE), PATIENT);
        } catch (EmbeddingException e) {
            LoggerFactory.getLogger(ModelWarmUp.class).debug(e.getMessage());
        }
    }

    @Override
    public synchronized void close() {
        if (running != null) {
            running.interrupt();
        }
    }
}
