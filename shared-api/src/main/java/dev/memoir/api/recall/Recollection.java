package dev.memoir.api.recall;

import dev.memoir.api.memory.MemoryView;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a recall found, best first.
 *
 * @param coldSkipped how many cold memories the filter covered that were not searched
 * @param context the hits as text for a prompt, if a budget of tokens was given
 */
public record Recollection(
        List<Hit> hits, long coldSkipped, @Nullable String context) {

    /**
     * @param similarity closeness in meaning, from 0 to 1 on a scale that all models share
     * @param score the fused value that orders the hits
     */
    public record Hit(
            MemoryView memory,
            double similarity,
            double score,
            @Nullable Explanation explanation) {}

    /**
     * @param cosine of the question with the memory's best passage; null while the memory awaits its vectors
     * @param signals what each signal added; they sum to the score
     */
    public record Explanation(@Nullable Double cosine, Map<String, Double> signals) {}
}
