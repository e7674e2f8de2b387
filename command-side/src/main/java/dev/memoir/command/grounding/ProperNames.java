package dev.memoir.command.grounding;

import dev.memoir.common.text.WordSets;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds invented names. A name is a word with a capital, unless it is an ordinary word that starts a sentence. */
final class ProperNames {
    /** Words that often start a statement, beside the function words. */
    private static final Set<String> OPENERS = WordSets.of("""
            likes loves enjoys prefers dislikes hates wants needs plans lives works owns uses takes speaks studies avoids eats drinks
            additionally furthermore moreover however although though currently recently previously now today later earlier finally
            first next last other another several most one only instead meanwhile besides together overall once still
            behind near between within around across inside outside""");

    /** Function words that are also names, and so count as names inside a sentence. */
    private static final Set<String> ALSO_NAMES = WordSets.of("may will us ella el la los las van");

    private static final Pattern LONG_LATIN_ENDING = Pattern.compile("(?<=\\p{IsLatin}{5})(?:e[nrs]?|n)$|(?<=...)s$");
    private static final Pattern CYRILLIC_ENDING = Pattern.compile("(?<=...)(?:[аеиоуыья]|[ое][ими])$");

    private ProperNames() {}

    static boolean areAllIn(List<String> texts, String statement) {
        List<String> words = texts.stream()
                .flatMap(text -> ContentWords.words(text).stream())
                .toList();
        Set<String> known = words.stream().map(ProperNames::uninflected).collect(Collectors.toSet());
        Set<String> exact = Set.copyOf(words);
        for (String sentence : ContentWords.sentences(statement)) {
            List<String> written = ContentWords.WORD
                    .matcher(sentence.replaceAll("\\p{L}+n['’]t\\b", "not"))
                    .results()
                    .map(MatchResult::group)
                    .toList();
            for (int i = 0; i < written.size(); i++) {
                String word = ContentWords.fold(written.get(i));
                boolean given =
                        known.contains(uninflected(word)) || known.contains(word) || exact.contains(uninflected(word));
                if (!given && isName(written.get(i), i == 0) && !(i == 0 && isFormOfAny(word, exact))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isName(String written, boolean startsASentence) {
        String word = ContentWords.fold(written);
        if (written.codePoints().noneMatch(Character::isUpperCase) || Character.isDigit(written.charAt(0))) {
            return false;
        }
        return startsASentence
                ? ContentWords.carriesMeaning(word) && !OPENERS.contains(word) && !StatedNumbers.isNumberWord(word)
                : ContentWords.carriesMeaning(word) || ALSO_NAMES.contains(word);
    }

    /** "Hiking" may start a statement whose source says "hike". */
    private static boolean isFormOfAny(String word, Set<String> words) {
        String stem = ContentWords.stem(word);
        return word.matches(".+(?:ing|ed|s)")
                && words.stream().anyMatch(other -> ContentWords.stem(other).equals(stem));
    }

    /** Takes off plural and case endings, since German capitalises its nouns and Russian inflects its names. */
    private static String uninflected(String word) {
        return CYRILLIC_ENDING
                .matcher(LONG_LATIN_ENDING.matcher(word).replaceFirst(""))
                .replaceFirst("");
    }
}
