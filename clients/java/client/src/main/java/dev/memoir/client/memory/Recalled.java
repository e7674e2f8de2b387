package dev.memoir.client.memory;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The hits of a recall, best first. {@code context} and {@code omitted} are there if the question had {@code maxTokens}. */
public record Recalled(
        List<Hit> memories,
        int total,
        long coldSkipped,
        @Nullable String context,
        @Nullable Integer omitted) {

    /** {@code score} orders the hits, and {@code similarity} is closeness in meaning, from 0 to 1. */
    public record Hit(
            @JsonUnwrapped Memory memory,
            double score,
            double similarity,
            @Nullable Explanation explain,
            @Nullable String passage) {}

    /** Each signal's share of a score. */
    public record Explanation(@Nullable Double cosine, Map<String, Double> signals) {}
}
