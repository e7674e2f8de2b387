package dev.memoir.api.recall;

import dev.memoir.api.memory.MemoryView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a recall found, best first.
 *
 * @param coldSkipped how many cold memories the filter covered that were not searched
 * @param context the hits as text for a prompt, if a budget of tokens was given
 * @param omitted how many hits that budget had no room for
 */
public record Recollection(
        List<Hit> hits, long coldSkipped, @Nullable String context, int omitted) {

    /**
     * @param similarity closeness in meaning, from 0 to 1 on a scale that all models share
     * @param score the fused value that orders the hits
     * @param passage the part of the memory that is in the context, if not all of it is
     */
    public record Hit(
            MemoryView memory,
            double similarity,
            double score,
            @Nullable Explanation explanation,
            @Nullable String passage) {

        public Hit(MemoryView memory, double similarity, double score, @Nullable Explanation explanation) {
            this(memory, similarity, score, explanation, null);
        }

        public Hit withPassage(String text) {
            return new Hit(memory, similarity, score, explanation, text);
        }

        /** The hit with one more signal in its score. */
        public Hit raised(String signal, double share) {
            return new Hit(
                    memory,
                    similarity,
                    score + share,
                    explanation == null ? null : explanation.with(signal, share),
                    passage);
        }
    }

    /**
     * @param cosine of the question with the memory's best passage; null while the memory awaits its vectors
     * @param signals what each signal added; they sum to the score
     */
    public record Explanation(@Nullable Double cosine, Map<String, Double> signals) {

        private Explanation with(String signal, double share) {
            Map<String, Double> more = new LinkedHashMap<>(signals);
            more.put(signal, share);
            return new Explanation(cosine, more);
        }
    }
}
