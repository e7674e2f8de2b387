package dev.memoir.query.recall.keyword;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes off what an apostrophe joins to a word: a French or Italian article before it, or a Turkish ending after it.
 * Lucene's filters for these assume that the language is known, and would also cut "don't" and "O'Brien".
 */
final class Apostrophes {

    /** Stands for any Turkish ending. */
    private static final String ENDING = "'-";

    private static final int ANY_CASE = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;

    private static final Pattern ELISION = Pattern.compile(
            "((?:[cdjlmnstv]|(?:jus|lors|puis|quoi|quel)?qu|(?:a|da|de|ne|su|co|que|be)ll|(?:a|da|de|ne|su)?gl"
                    + "|(?:ness|ciasc|qualc)?un|quest|quant|sant|senz|tutt|mezz|anch|com|cos|dov)')"
                    + "([aeiouhyàáâäæèéêëìíîïòóôöœùúûü].*)",
            ANY_CASE);

    private static final Pattern TURKISH_ENDING = Pattern.compile(
            "(.{2,})'(?:[yn]?[aeıiuü]|n?[dt][ae](?:n|ki\\p{L}*|y\\p{L}+)?|[cç][ae]"
                    + "|(?:n?[ıiuü]n|[ıiuü]m|y?l[ae]|[dtls][ıiuü]|y[dmıiuü])\\p{L}*)",
            ANY_CASE);

    /** @param affix the article with its apostrophe, or {@link #ENDING}, or empty */
    record Split(String word, String affix) {}

    private Apostrophes() {}

    static Split split(String token) {
        String word = token.replace('’', '\'').replace('‘', '\'').replace('ʼ', '\'');
        if (word.indexOf('\'') < 0) {
            return new Split(word, "");
        }
        Matcher elision = ELISION.matcher(word);
        if (elision.matches()) {
            return new Split(split(elision.group(2)).word(), elision.group(1).toLowerCase(Locale.ROOT));
        }
        Matcher ending = TURKISH_ENDING.matcher(word);
        return ending.matches() ? new Split(ending.group(1), ENDING) : new Split(word, "");
    }
}
