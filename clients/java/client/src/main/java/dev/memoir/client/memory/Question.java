package dev.memoir.client.memory;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What to recall. */
public final class Question extends FilterFields<Question> {

    private Question(Map<String, @Nullable Object> values) {
        super(values, Question::new);
    }

    public static Question of(String query) {
        return new Question(Map.of()).with("query", query);
    }

    public Question limit(int limit) {
        return with("limit", limit);
    }

    /** The least similarity that a hit may have. */
    public Question threshold(double threshold) {
        return with("threshold", threshold);
    }

    /** Keeps the best hits that fit, and adds their text as a context. */
    public Question maxTokens(int maxTokens) {
        return with("maxTokens", maxTokens);
    }

    public Question explain(boolean explain) {
        return with("explain", explain);
    }

    public Question rerank(boolean rerank) {
        return with("rerank", rerank);
    }
}
