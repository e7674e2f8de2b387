package dev.memoir.common.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a text into words and symbols, and folds the case of those whose case means nothing. */
final class WordTokens {
    /** Stands for a comma, or the end of a sentence or a line. */
    static final String PAUSE = ",";

    /** A word may hold signs, as 1,5 and 10:30 and a@b.c do. Any other sign is a token of its own. */
    private static final Pattern TOKEN = Pattern.compile(
            "(?:(?<![\\p{L}\\p{N}.!?])\\.(?=[\\p{L}\\p{N}]))?[\\p{L}\\p{M}\\p{N}]++(?:(?:['./_@\\\\]|(?<=\\p{N})[,:](?=\\p{N})|-(?=\\p{N})|(?<=\\p{N})-)[\\p{L}\\p{M}\\p{N}]++)*+|\\n|[^\\s\\p{Z}]");

    /** Units that differ by case alone (Mb, MB; mW, MW), camel case, paths, and identifiers. */
    private static final Pattern CASE_MATTERS = Pattern.compile(
            "(?i:[\\d.,]*(?:[kmgtp]i?b(?:ps|/s)?|m(?:w|wh|v|a|j|l|hz|pa)))|.*\\p{Ll}\\p{Lu}.*|.*[/_\\\\].*|.*\\p{L}\\p{N}+\\p{L}.*");

    private static final Pattern SECRETS = Pattern.compile(
            "(?i)\\b(?:pass(?:word|code|phrase)|passwort|token|secret|username|variable|case.sensitive)s?\\b|`");
    /** Ligatures, and full-width letters and digits. Folding every such variant would make 10² into 102. */
    private static final Pattern VARIANTS = Pattern.compile("[ﬀ-ﬆ０-９Ａ-Ｚａ-ｚ]");

    private static final Set<String> PAUSES = WordSets.of(", . ; : ! … 。 ， 、 ！ ； ： । ،");
    private static final String DASHES = "-–—";
    private static final String ENCLOSURES = "\"'()«»„";

    private WordTokens() {}

    static List<String> of(String written) {
        String text = VARIANTS.matcher(Normalizer.normalize(written, Normalizer.Form.NFC))
                .replaceAll(letter -> Normalizer.normalize(letter.group(), Normalizer.Form.NFKC))
                .replace('’', '\'')
                .replace('‘', '\'')
                .replace('“', '"')
                .replace('”', '"');
        boolean keepCase = SECRETS.matcher(text).find();
        List<String> tokens = new ArrayList<>();
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            String found = token.group();
            char before = token.start() == 0 ? ' ' : text.charAt(token.start() - 1);
            char after = token.end() == text.length() ? ' ' : text.charAt(token.end());
            if (found.codePointCount(0, found.length()) > 1 || Character.isLetterOrDigit(found.codePointAt(0))) {
                boolean cased = (keepCase && !tokens.isEmpty())
                        || (hasCapital(found) && CASE_MATTERS.matcher(found).matches());
                tokens.add(cased ? found : found.toLowerCase(Locale.ROOT));
            } else {
                sign(found, before, after, keepCase).ifPresent(tokens::add);
            }
        }
        while (!tokens.isEmpty() && tokens.get(tokens.size() - 1).equals(PAUSE)) {
            tokens.remove(tokens.size() - 1);
        }
        // Without words, the signs are all that it says.
        return tokens.isEmpty() ? List.of(text.strip()) : tokens;
    }

    /** Keeps a pause only where it can change the meaning, as in "No, deploy on Friday" and "1, 2". */
    static List<String> withoutPauses(List<String> tokens) {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (!tokens.get(i).equals(PAUSE)
                    || (i > 0 && i + 1 < tokens.size() && separates(tokens.get(i - 1), tokens.get(i + 1)))) {
                kept.add(tokens.get(i));
            }
        }
        return kept;
    }

    static boolean isWord(String token) {
        return !token.isEmpty() && Character.isLetterOrDigit(token.codePointAt(0));
    }

    private static boolean separates(String before, String after) {
        return WordSets.NEGATIONS.contains(before)
                || before.endsWith("不")
                || (Character.isDigit(before.charAt(before.length() - 1)) && Character.isDigit(after.charAt(0)));
    }

    private static Optional<String> sign(String sign, char before, char after, boolean literal) {
        if (sign.equals("\n") || (PAUSES.contains(sign) && endsAPhrase(sign, after, literal))) {
            return Optional.of(PAUSE);
        }
        if (DASHES.contains(sign) && Character.isLetter(before) && Character.isLetter(after) && !literal) {
            return Optional.empty();
        }
        // Beside a digit these mean feet, inches or a negative amount.
        boolean idle = ENCLOSURES.contains(sign)
                && !Character.isDigit(before)
                && !Character.isDigit(after)
                && before != ':'
                && before != ';';
        return idle ? Optional.empty() : Optional.of(sign.equals(PAUSE) ? "comma" : sign);
    }

    /** An exclamation mark before a word or a sign negates it, and a secret may end in one. */
    private static boolean endsAPhrase(String sign, char after, boolean literal) {
        return !sign.equals("!") || (!literal && (after == '!' || after == '"' || Character.isWhitespace(after)));
    }

    private static boolean hasCapital(String word) {
        return word.codePoints().anyMatch(Character::isUpperCase);
    }
}
