package dev.memoir.query.runtime.indexing;

import dev.memoir.common.text.Sentence;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.Vectors;
import dev.memoir.query.port.index.IndexEntry;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Embeds texts with a further vector for each sentence, so that a remark in a message about something else is found.
 * A sentence's vector is the mean of its own and the whole text's: on its own, "I need some advice" would match any
 * question that begins so.
 */
final class SentenceVectors {

    /** With more sentences than this, neighbours share a vector. */
    private static final int MAX_VECTORS = 48;

    /** In characters. A shorter sentence says too little. */
    private static final int SHORTEST = 12;

    private SentenceVectors() {}

    /** For each text, the vectors of its passages, and then those of its sentences if it asks for them. */
    static List<List<float[]>> embed(List<IndexEntry.TextToEmbed> texts, Embedder embedder) {
        List<List<String>> parts = texts.stream().map(SentenceVectors::partsOf).toList();
        Iterator<List<float[]>> embedded = embedder.embedPassages(
                        parts.stream().flatMap(List::stream).toList())
                .iterator();
        List<List<float[]>> byText = new ArrayList<>();
        for (List<String> ofOneText : parts) {
            List<float[]> vectors = new ArrayList<>(embedded.next());
            float[] whole = Vectors.mean(vectors);
            for (int sentence = 1; sentence < ofOneText.size(); sentence++) {
                vectors.add(Vectors.mean(List.of(Vectors.mean(embedded.next()), whole)));
            }
            byText.add(vectors);
        }
        return byText;
    }

    /** The whole text comes first. */
    private static List<String> partsOf(IndexEntry.TextToEmbed text) {
        List<String> parts = new ArrayList<>(List.of(text.text()));
        List<String> sentences = text.bySentence()
                ? Sentence.allOf(text.text()).stream()
                        .map(Sentence::text)
                        .filter(sentence -> sentence.length() >= SHORTEST)
                        .toList()
                : List.of();
        int size = (sentences.size() + MAX_VECTORS - 1) / MAX_VECTORS;
        for (int from = 0; sentences.size() > 1 && from < sentences.size(); from += size) {
            parts.add(String.join(" ", sentences.subList(from, Math.min(sentences.size(), from + size))));
        }
        return parts;
    }
}
