package dev.memoir.query.openai;

import dev.memoir.query.embedding.Passage;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Splits text into passages for a model whose tokenizer is not at hand, by guessing its tokens on the high side. */
final class TextSplitter {

    /** A token is taken to be up to five Latin letters, or any other one character, or a long run of blanks. */
    private static final Pattern TOKEN = Pattern.compile("\\s{0,3}(?:[A-Za-z]{1,5}|\\S)|\\s{1,4}");

    private TextSplitter() {}

    static List<String> passages(String text, int window) {
        if (text.length() <= window) {
            return List.of(text);
        }
        int[] starts =
                TOKEN.matcher(text).results().mapToInt(MatchResult::start).toArray();
        int[] borders = Arrays.copyOf(starts, starts.length + 1);
        borders[starts.length] = text.length();
        return Passage.cover(starts.length, window).stream()
                .map(passage -> text.substring(borders[passage.from()], borders[passage.to()]))
                .toList();
    }
}
