package dev.memoir.query.recall.keyword;

import java.util.List;
import java.util.regex.Pattern;

/** Reads the words of programmers: identifiers, versions, and the names of languages that end in symbols. */
final class CodeWords {

    private static final Pattern DOTTED_VERSION = Pattern.compile("[vV]\\d+\\.\\d.*");
    private static final Pattern MAJOR_VERSION = Pattern.compile("[vV]\\d+");

    /** Before a capital that follows a small letter or a digit, or that ends an acronym other than as in "URLs". */
    private static final Pattern NEXT_PART = Pattern.compile(
            "(?<=\\p{Ll}|\\p{L}\\d{1,4})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})(?!\\p{Lu}s(?!\\p{Ll}))");

    /** An iPad is no pad, and McDonald is not Donald. */
    private static final Pattern NAME = Pattern.compile("(?:[ie]|Ma?c)\\p{Lu}\\p{L}\\p{Ll}*|\\p{L}{1,3}");

    private CodeWords() {}

    /** Gives C++, C# and F# back the symbols that follow their letter, from {@code end} on in the text. */
    static String withSymbols(String token, String text, int end) {
        boolean isC = token.equalsIgnoreCase("c");
        if (isC && (text.startsWith("++", end) || text.startsWith("＋＋", end))) {
            return token + "++";
        }
        boolean sharp = (isC || token.equalsIgnoreCase("f"))
                && end < text.length()
                && "#♯＃".indexOf(text.charAt(end)) >= 0
                && !(end + 1 < text.length() && isAsciiLetter(text.charAt(end + 1)));
        return sharp ? token + "#" : token;
    }

    static String withoutVersionPrefix(String word) {
        return startsWithV(word) && DOTTED_VERSION.matcher(word).matches() ? word.substring(1) : word;
    }

    /** The words of an identifier in camel case, or the number of a version such as "v2". Other words have none. */
    static List<String> partsOf(String word) {
        if (startsWithV(word) && MAJOR_VERSION.matcher(word).matches()) {
            return List.of(word.substring(1));
        }
        if (!hasInnerCapital(word) || NAME.matcher(word).matches()) {
            return List.of();
        }
        List<String> parts = NEXT_PART.splitAsStream(word).toList();
        return parts.size() > 1 ? parts : List.of();
    }

    private static boolean startsWithV(String word) {
        return word.startsWith("v") || word.startsWith("V");
    }

    private static boolean isAsciiLetter(char letter) {
        return letter < 128 && Character.isLetter(letter);
    }

    private static boolean hasInnerCapital(String word) {
        for (int i = 1; i < word.length(); i++) {
            if (Character.isUpperCase(word.charAt(i))) {
                return true;
            }
        }
        return false;
    }
}
