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

    /** In characters. */
    private static final int SHORT_PASSAGE = 200;

    private SentenceVectors() {}

    /** For each text, the vectors of its passages, and then those of its sentences if it asks for them. */
    static List<List<float[]>> embed(List<IndexEntry.TextToEmbed> texts, Embedder embedder) {
        List<List<String>> parts = texts.stream().map(SentenceVectors::partsOf).toList();
        Iterator<List<float[]>> embedded = embedder.embedPassages(
                        parts.stream().flatMap(List::stream).toList())
                .iterator();
        return parts.stream().map(ofOneText -> join(ofOneText.size(), embedded)).toList();
    }

    /** One text's vectors, from those of the passages of each of its {@link #partsOf parts}. */
    static List<float[]> join(int parts, Iterator<List<float[]>> embedded) {
        List<float[]> vectors = new ArrayList<>(embedded.next());
        float[] whole = Vectors.mean(vectors);
        for (int sentence = 1; sentence < parts; sentence++) {
            vectors.add(Vectors.mean(List.of(Vectors.mean(embedded.next()), whole)));
        }
        return vectors;
    }

    /** More than the vectors that a text gets from a model with a usual window, without cutting it up. */
    static int estimateFor(IndexEntry.TextToEmbed text) {
        int length = text.text().length();
        return 1 + length / SHORT_PASSAGE + (text.bySentence() ? Math.min(MAX_VECTORS, length / SHORTEST) : 0);
    }

    /** The whole text comes first. */
    static List<String> partsOf(IndexEntry.TextToEmbed text) {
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
