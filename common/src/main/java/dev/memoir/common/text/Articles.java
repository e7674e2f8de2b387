package dev.memoir.common.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Takes English articles out, but not the letter of "plan A" or the "a" of "a few". */
final class Articles {
    private static final Set<String> LABELLED = WordSets.of("""
            vitamin plan type option grade class group hepatitis influenza gate block room row team tier phase stage level series section
            appendix annex building wing terminal platform zone variant version model point part category size side key note letter column
            drive server cluster node schedule exhibit form line lane track unit apartment flat seat""");
    private static final Set<String> NO_NOUN =
            WordSets.of("few little couple lot number most least and or to is was are has in on of for with than vs");

    private Articles() {}

    /** @param dropped gets each word that lost its article, with whether that was definite */
    static List<String> drop(List<String> tokens, Map<String, Boolean> dropped) {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            String token = tokens.get(i);
            String next = i + 1 < tokens.size() ? tokens.get(i + 1) : "";
            boolean definite = token.equals("the");
            boolean indefinite =
                    (token.equals("a") && (i == 0 || !LABELLED.contains(tokens.get(i - 1)))) || token.equals("an");
            if ((definite || indefinite) && WordTokens.isWord(next) && !NO_NOUN.contains(next)) {
                dropped.put(next, definite);
            } else {
                kept.add(token);
            }
        }
        return kept;
    }
}
