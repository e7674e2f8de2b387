package dev.memoir.query.adapter.openai;

import dev.memoir.query.port.embedding.Passage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Splits text into passages for a model whose tokenizer is not at hand, by guessing its tokens. */
final class TextSplitter {

    /** A token is taken to be up to five Latin letters, or any other one character, or a long run of blanks. */
    private static final Pattern TOKEN = Pattern.compile("\\s{0,3}(?:[A-Za-z]{1,5}|\\S)|\\s{1,4}");

    /** A passage of so few tokens is not refused for its length. */
    private static final int SHORTEST_TO_HALVE = 32;

    private TextSplitter() {}

    /** Empty for a passage that is short already. */
    static Optional<List<String>> halves(String passage) {
        int[] starts = starts(passage);
        if (starts.length < SHORTEST_TO_HALVE) {
            return Optional.empty();
        }
        int middle = starts[starts.length / 2];
        return Optional.of(List.of(passage.substring(0, middle), passage.substring(middle)));
    }

    static List<String> passages(String text, int window) {
        if (text.length() <= window) {
            return List.of(text);
        }
        int[] starts = starts(text);
        int[] borders = Arrays.copyOf(starts, starts.length + 1);
        borders[starts.length] = text.length();
        return Passage.cover(starts.length, window).stream()
                .map(passage -> text.substring(borders[passage.from()], borders[passage.to()]))
                .toList();
    }

    private static int[] starts(String text) {
        return TOKEN.matcher(text).results().mapToInt(MatchResult::start).toArray();
    }
}
