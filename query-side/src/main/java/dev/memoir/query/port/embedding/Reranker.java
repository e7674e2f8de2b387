package dev.memoir.query.port.embedding;

import dev.memoir.api.refusal.Refusal;
import java.util.List;

/** A cross-encoder. Implementations are safe for concurrent use. */
public interface Reranker {

    /**
     * For each text, in order, the log-odds that it answers the question.
     *
     * @throws Refusal.Unavailable if the model cannot be loaded or run
     */
    List<Double> relevance(String question, List<String> texts);
}
