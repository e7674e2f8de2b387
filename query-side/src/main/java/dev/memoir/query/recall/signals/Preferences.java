package dev.memoir.query.recall.signals;

import dev.memoir.common.text.WordSets;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells whether a text states a liking, a restriction or a standing instruction, in English. */
final class Preferences {

    /** In characters. What follows in a long text is mostly pasted. */
    private static final int READ = 2000;

    private static final Set<String> WORDS = WordSets.of("""
            prefer prefers preferred preference preferences favourite favorite favourites favorites likes loves enjoys
            dislike dislikes hate hates avoid avoids allergic allergy allergies intolerant intolerance vegan vegetarian
            """);

    private static final Set<String> LIKING = Set.of("like", "love", "enjoy");
    private static final Set<String> BEFORE_LIKING = Set.of("i", "we", "really", "don't", "doesn't", "not");
    private static final Set<String> BEARING = Set.of("stand", "eat", "have", "drink");
    private static final Set<String> BEFORE_BEARING = Set.of("can't", "cannot");
    private static final Set<String> ALWAYS = Set.of("always", "never");
    private static final Set<String> BEFORE_ALWAYS = Set.of(".", "!", "?", "please");
    private static final Pattern TOKEN = Pattern.compile("[a-z']++|[.!?]");

    private Preferences() {}

    static boolean areStatedIn(String text) {
        Matcher tokens = TOKEN.matcher(text.substring(0, Math.min(READ, text.length()))
                .toLowerCase(Locale.ROOT)
                .replace('’', '\''));
        String previous = ".";
        while (tokens.find()) {
            String word = tokens.group();
            if (WORDS.contains(word)
                    || (LIKING.contains(word) && BEFORE_LIKING.contains(previous))
                    || (BEARING.contains(word) && BEFORE_BEARING.contains(previous))
                    || (ALWAYS.contains(word) && BEFORE_ALWAYS.contains(previous))) {
                return true;
            }
            previous = word;
        }
        return false;
    }
}
