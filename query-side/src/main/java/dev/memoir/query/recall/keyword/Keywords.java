package dev.memoir.query.recall.keyword;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/** BM25, split into the part that is stored with a text and the part that a question brings. */
public final class Keywords {

    /** Stored weights are whole numbers, this many to 1. */
    public static final double WEIGHT_UNIT = 100;

    private static final double SATURATION = 1.2;
    private static final double LENGTH_EFFECT = 0.4;

    /** Replaces BM25's mean length, which would otherwise change every stored weight with every write. */
    private static final double TYPICAL_LENGTH = 25;

    /** Words that make a sentence a question, or hold it together, and say nothing about its subject. */
    private static final Set<Integer> STOP_WORDS = all("""
            who whom whose what which when where why how do does did is are was were be been has have had
            can could would should a an the of to in on at by for from with about as and or that this it its
            """);

    private Keywords() {}

    /** A stored text's length in words, and for each word's id its frequency as BM25 dampens it. */
    public record Weighed(Map<Integer, Integer> weights, int length) {}

    public static Weighed weigh(String text) {
        List<String> words = KeywordAnalyzer.STORING.words(text);
        double damping = SATURATION * (1 - LENGTH_EFFECT + LENGTH_EFFECT * words.size() / TYPICAL_LENGTH);
        Map<Integer, Integer> weights = new HashMap<>();
        words.forEach(word -> weights.merge(idOf(word), 1, Integer::sum));
        weights.replaceAll(
                (word, count) -> (int) Math.ceil(WEIGHT_UNIT * count * (SATURATION + 1) / (count + damping)));
        return new Weighed(weights, words.size());
    }

    /** The ids of all words in a text. */
    public static Set<Integer> all(String text) {
        return Set.copyOf(inOrder(text));
    }

    public static List<Integer> inOrder(String text) {
        return KeywordAnalyzer.ASKING.words(text).stream().map(Keywords::idOf).toList();
    }

    /** The ids of the words that say what a question is about; all of them, if it has no others. */
    public static Set<Integer> significant(String question) {
        Set<Integer> all = all(question);
        Set<Integer> significant =
                all.stream().filter(word -> !STOP_WORDS.contains(word)).collect(Collectors.toUnmodifiableSet());
        return significant.isEmpty() ? all : significant;
    }

    /** BM25's inverse document frequency of a word that {@code having} of {@code total} texts contain. */
    public static double rarity(long having, long total) {
        return Math.log(1 + (Math.max(0, total - having) + 0.5) / (having + 0.5));
    }

    /** Sparse vectors have 32 bits for a word. */
    private static int idOf(String word) {
        return StringHelper.murmurhash3_x86_32(new BytesRef(word), 0);
    }
}
