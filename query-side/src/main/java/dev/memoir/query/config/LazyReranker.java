package dev.memoir.query.config;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.adapter.huggingface.Hub;
import dev.memoir.query.adapter.onnx.CrossEncoder;
import dev.memoir.query.port.embedding.Reranker;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** Downloads and loads the cross-encoder when it is first asked for, since most servers never need it. */
@Component
final class LazyReranker implements Reranker {

    private static final Logger LOG = LoggerFactory.getLogger(LazyReranker.class);
    private static final String DEFAULT_MODEL = "cross-encoder/ms-marco-MiniLM-L6-v2";
    private static final long RETRY_AFTER_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final String name;
    private @Nullable Reranker loaded;
    private long triedAt = System.nanoTime() - RETRY_AFTER_NANOS;

    LazyReranker(@Value("${memoir.rerank-model:}") String name) {
        this.name = name.isBlank() ? DEFAULT_MODEL : name.strip();
    }

    @Override
    public List<Double> relevance(String question, List<String> texts) {
        return texts.isEmpty() ? List.of() : model().relevance(question, texts);
    }

    private synchronized Reranker model() {
        if (loaded == null && System.nanoTime() - triedAt >= RETRY_AFTER_NANOS) {
            try {
                loaded = new CrossEncoder(EmbedderFactory.files(name, new Hub(System.getenv(), System.err)));
            } catch (IOException | LinkageError e) {
                triedAt = System.nanoTime();
                LOG.warn("Cannot load the reranking model {}: {}", name, e.getMessage());
            }
        }
        if (loaded == null) {
            throw new Refusal.Unavailable("The reranking model cannot be loaded, and the server's log says why."
                    + " MEMOIR_RERANK_MODEL names one on the hub, or a folder. Recall without rerank still works");
        }
        return loaded;
    }
}
