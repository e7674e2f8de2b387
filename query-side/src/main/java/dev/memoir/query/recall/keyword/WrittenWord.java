package dev.memoir.query.recall.keyword;

import java.lang.Character.UnicodeScript;
import java.util.Locale;
import org.apache.lucene.analysis.icu.ICUFoldingFilter;

/**
 * One word of a text.
 *
 * @param token as written
 * @param text as written, without the affix
 * @param lower in lower case, with its accents
 * @param folded without case and accents
 * @param affix what an apostrophe joined to it, as {@link Apostrophes} names it; or empty
 * @param script of its first character
 */
record WrittenWord(
        String token,
        String text,
        String lower,
        String folded,
        String affix,
        UnicodeScript script,
        boolean startsSentence) {

    private static final int LONGEST_STEMMED = 40;

    static WrittenWord of(String token, boolean startsSentence) {
        Apostrophes.Split split = Apostrophes.split(token);
        String text = CodeWords.withoutVersionPrefix(split.word());
        String lower = text.replace('İ', 'i').toLowerCase(Locale.ROOT);
        char first = text.charAt(0);
        UnicodeScript script =
                first < 128 && Character.isLetter(first) ? UnicodeScript.LATIN : UnicodeScript.of(text.codePointAt(0));
        return new WrittenWord(
                token, text, lower, isAscii(text) ? lower : fold(text), split.affix(), script, startsSentence);
    }

    static String fold(String text) {
        return ICUFoldingFilter.NORMALIZER.normalize(text);
    }

    boolean isAscii() {
        return isAscii(text);
    }

    boolean isCapitalised() {
        return Character.isUpperCase(text.charAt(0));
    }

    /** False for numbers, identifiers and the like, which have no other forms and belong to no language. */
    boolean isOrdinary() {
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (!Character.isLetter(letter)
                    && letter != '\''
                    && Character.getType(letter) != Character.NON_SPACING_MARK
                    && Character.getType(letter) != Character.COMBINING_SPACING_MARK) {
                return false;
            }
        }
        return text.length() <= LONGEST_STEMMED && CodeWords.partsOf(text).isEmpty();
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 128) {
                return false;
            }
        }
        return true;
    }
}
