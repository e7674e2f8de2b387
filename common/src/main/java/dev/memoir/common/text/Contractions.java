package dev.memoir.common.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes English contractions out, where only one reading is likely. */
final class Contractions {
    private static final Map<String, List<String>> IRREGULAR = Map.of(
            "can't",
            List.of("can", "not"),
            "cannot",
            List.of("can", "not"),
            "won't",
            List.of("will", "not"),
            "shan't",
            List.of("shall", "not"),
            "let's",
            List.of("let", "us"));
    private static final Map<String, String> ENDINGS =
            Map.of("n't", "not", "'re", "are", "'m", "am", "'ve", "have", "'ll", "will");

    /** After any other word, 's may be a possessive. */
    private static final Set<String> PRONOUNS =
            WordSets.of("it's he's she's that's there's here's what's who's where's");

    /** "She's paid" may be "has paid" or "is paid". */
    private static final Pattern PARTICIPLE = Pattern.compile(
            ".*(?:ed|en|wn|ght)|paid|told|sold|sent|left|lost|made|done|gone|hit|hurt|beat|met|found|held|kept|shot|cut|read");

    private Contractions() {}

    static List<String> expand(List<String> tokens) {
        List<String> expanded = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            String token = tokens.get(i);
            if (IRREGULAR.containsKey(token)) {
                expanded.addAll(IRREGULAR.get(token));
            } else if (token.indexOf('\'') > 0) {
                expanded.addAll(expand(token, i + 1 < tokens.size() ? tokens.get(i + 1) : ""));
            } else {
                expanded.add(token);
            }
        }
        return expanded;
    }

    private static List<String> expand(String token, String next) {
        if (PRONOUNS.contains(token)) {
            String subject = token.substring(0, token.length() - 2);
            if (next.equals("been") || next.equals("got")) {
                return List.of(subject, "has");
            }
            return PARTICIPLE.matcher(next).matches() ? List.of(token) : List.of(subject, "is");
        }
        return ENDINGS.entrySet().stream()
                .filter(ending -> token.length() > ending.getKey().length() && token.endsWith(ending.getKey()))
                .findFirst()
                .map(ending -> List.of(
                        token.substring(0, token.length() - ending.getKey().length()), ending.getValue()))
                .orElse(List.of(token));
    }
}
