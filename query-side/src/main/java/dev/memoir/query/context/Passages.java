package dev.memoir.query.context;

import dev.memoir.query.recall.TokenEstimate;
import dev.memoir.query.recall.keyword.Keywords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;

/** Cuts a text into sentences, and picks the run of them that best fits a query and a budget. */
final class Passages {

    /** A sentence, or the next 200 characters of a longer one, ending at a space if there is one. */
    private static final Pattern SENTENCE = Pattern.compile(
            "\\S.{0,199}?(?:[.!?]+[\"')]?(?=\\s)|[。！？]|$)|\\S.{0,199}(?=\\s)|\\S.{0,199}", Pattern.MULTILINE);

    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");
    private static final String CUT = "…";

    private Passages() {}

    /** Puts a text on one line, so that it can pass neither for a heading nor for another line. */
    static String onOneLine(String text) {
        return SPACES.matcher(text).replaceAll(" ").strip();
    }

    static List<String> sentencesOf(String text) {
        return SENTENCE.matcher(text)
                .results()
                .map(match -> onOneLine(match.group()))
                .filter(each -> !each.isEmpty())
                .toList();
    }

    /** The place of the sentence that has most of the words, counting a word for more the fewer sentences have it. */
    static OptionalInt bestFor(Set<Integer> words, List<String> sentences) {
        if (words.isEmpty()) {
            return OptionalInt.empty();
        }
        List<List<Integer>> shared = sentences.stream()
                .map(sentence ->
                        Keywords.all(sentence).stream().filter(words::contains).toList())
                .toList();
        Map<Integer, Integer> frequencies = new HashMap<>();
        shared.forEach(some -> some.forEach(word -> frequencies.merge(word, 1, Integer::sum)));
        OptionalInt best = OptionalInt.empty();
        double bestScore = 0;
        for (int place = 0; place < sentences.size(); place++) {
            double score = shared.get(place).stream()
                    .mapToDouble(word -> Keywords.rarity(frequencies.getOrDefault(word, 0), sentences.size()))
                    .sum();
            if (score > bestScore) {
                best = OptionalInt.of(place);
                bestScore = score;
            }
        }
        return best;
    }

    /** One sentence and as many of its neighbours as fit, with a mark where text was cut. Empty if not even it fits. */
    static Optional<String> around(int place, List<String> sentences, long maxTokens) {
        long left = maxTokens
                - 2 * TokenEstimate.of(CUT, maxTokens)
                - TokenEstimate.of(sentences.get(place), maxTokens + 1);
        if (left < 0) {
            return Optional.empty();
        }
        int from = place;
        int to = place + 1;
        for (boolean grew = true; grew; ) {
            long after = to < sentences.size() ? TokenEstimate.of(sentences.get(to), left + 1) : Long.MAX_VALUE;
            grew = after <= left;
            if (grew) {
                left -= after;
                to++;
            }
            long before = from > 0 ? TokenEstimate.of(sentences.get(from - 1), left + 1) : Long.MAX_VALUE;
            if (before <= left) {
                left -= before;
                from--;
                grew = true;
            }
        }
        return Optional.of((from > 0 ? CUT + " " : "")
                + String.join(" ", sentences.subList(from, to))
                + (to < sentences.size() ? " " + CUT : ""));
    }
}
