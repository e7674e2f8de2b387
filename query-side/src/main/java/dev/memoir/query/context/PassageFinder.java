package dev.memoir.query.context;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds where in a long memory its best passage for a query lies. One instance serves one request. */
final class PassageFinder {

    /** A memory that shares no word with the query is compared with it by meaning, in this many parts. */
    private static final int PARTS = 12;

    private static final int PART_CHARACTERS = 600;

    private final @Nullable String query;
    private final Set<Integer> words;
    private final Embedder embedder;

    /** Embedding is slow, so only one memory of a request gets it. */
    private boolean embedded;

    PassageFinder(@Nullable String query, Embedder embedder) {
        this.query = query;
        this.words = query == null ? Set.of() : TopicWords.of(query);
        this.embedder = embedder;
    }

    Set<Integer> words() {
        return words;
    }

    /** @param byMeaning whether the memory is a hit for the query, so that some part of it is known to be close */
    int bestOf(List<String> sentences, boolean byMeaning) {
        return Passages.bestFor(words, sentences).orElseGet(() -> byMeaning ? nearestOf(sentences) : 0);
    }

    private int nearestOf(List<String> sentences) {
        if (query == null || embedded) {
            return 0;
        }
        embedded = true;
        int size = Math.max(1, (sentences.size() + PARTS - 1) / PARTS);
        List<String> parts = new ArrayList<>();
        for (int from = 0; from < sentences.size(); from += size) {
            String part = String.join(" ", sentences.subList(from, Math.min(sentences.size(), from + size)));
            parts.add(part.codePoints()
                    .limit(PART_CHARACTERS)
                    .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                    .toString());
        }
        try {
            float[] question = embedder.embedQuestion(query);
            List<Double> cosines = embedder.embedPassages(parts).stream()
                    .map(passages -> (double) Vectors.dot(question, passages.get(0)))
                    .toList();
            return Math.min(sentences.size() - 1, cosines.indexOf(Collections.max(cosines)) * size + size / 2);
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable("A passage could not be embedded. " + e.getMessage());
        }
    }
}
