package dev.memoir.query.recall.keyword;

import java.lang.Character.UnicodeScript;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which languages the words of one script in a text may be in, judged by function words, by letters that only some
 * languages have, and by the English dictionary. A short text leaves many open.
 */
final class LanguageGuess {

    /** What a function word counts for. The other weights are shares of it. */
    private static final double CLUE = 1;

    /** A function word that is also an English word, such as "die"; or a foreign letter in what may be a name. */
    private static final double WEAK_CLUE = 0.5;

    /** What any other word in the dictionary counts for English. Other languages have many of them too. */
    private static final double WORD = 0.3;

    /** What a word in lower case that is not in the dictionary counts against English. */
    private static final double UNKNOWN_WORD = 0.6;

    /** A language stays likely with this share of the best one's clues. */
    private static final double CLOSE = 0.6;

    /** Prose of more words has function words. What lacks them is a list, a log or code, and is not stemmed further. */
    private static final int LONGEST_WITHOUT_CLUES = 20;

    private final UnicodeScript script;
    private final Map<Language, Double> clues = new EnumMap<>(Language.class);
    private final double best;
    private int words;
    private double english;
    private boolean englishFunctionWord;
    private boolean otherThanEnglishWord;
    private int unknownWords;

    LanguageGuess(List<WrittenWord> text, UnicodeScript script) {
        this.script = script;
        for (WrittenWord word : text) {
            if (word.script() == script && word.isOrdinary()) {
                words++;
                weigh(word);
            }
        }
        best = clues.values().stream().mapToDouble(each -> each).max().orElse(0);
    }

    private void weigh(WrittenWord word) {
        boolean latin = script == UnicodeScript.LATIN;
        boolean name = word.isCapitalised() && !word.startsSentence();
        boolean functionWord = FunctionWords.isEnglish(word) || word.lower().endsWith("'s");
        boolean listed = functionWord || (word.isAscii() && EnglishWords.contains(word.lower()));
        Set<Language> functionWordIn = name ? Set.of() : FunctionWords.languagesOf(word);
        functionWordIn.forEach(language -> add(language, listed ? WEAK_CLUE : CLUE));
        FunctionWords.languagesOfAffix(word).forEach(language -> add(language, CLUE));
        if (Language.hasTellingLetter(word)) {
            boolean weak = latin && (word.isCapitalised() || EnglishWords.contains(word.folded()));
            for (Language language : Language.writtenIn(script)) {
                add(language, (language.canSpell(word) ? 1 : -1) * (weak ? WEAK_CLUE : CLUE));
            }
        }
        if (functionWord) {
            english += functionWordIn.isEmpty() ? CLUE : WEAK_CLUE;
            englishFunctionWord |= functionWordIn.isEmpty();
        } else if (listed) {
            english += functionWordIn.isEmpty() ? WORD : 0;
        } else if (!word.isCapitalised()) {
            unknownWords++;
        }
        otherThanEnglishWord |= !listed || !word.affix().isEmpty();
    }

    private void add(Language language, double weight) {
        clues.merge(language, weight, Double::sum);
    }

    boolean isEnglish() {
        return script == UnicodeScript.LATIN
                && (!otherThanEnglishWord
                        || english > Math.max(0, best) + UNKNOWN_WORD * unknownWords
                        || (englishFunctionWord && best < english)
                        || (words > LONGEST_WITHOUT_CLUES && best < CLUE * words / LONGEST_WITHOUT_CLUES));
    }

    /** Stricter than {@link #isEnglish}: a word or two that are in the dictionary may still be of another language. */
    boolean hasEnglishGrammar() {
        return englishFunctionWord && isEnglish();
    }

    /** Whether one language has enough clues to set a sentence apart from the text around it. */
    boolean isClear() {
        return best >= 2 * CLUE && !isEnglish();
    }

    /** Whether this is prose in some language other than English, and not just a name or a term. */
    boolean isOtherProse() {
        return !isEnglish() && (best + WORD * unknownWords > CLUE || best >= CLUE);
    }

    /** The languages with the most clues. None, if the text is English or has no clues. */
    List<Language> best() {
        return best <= 0 || isEnglish() ? List.of() : withAtLeast(best);
    }

    /** The languages with nearly the most clues. None, if the text is English or has no whole clue. */
    List<Language> likely() {
        return best < CLUE || isEnglish() ? List.of() : withAtLeast(CLOSE * best);
    }

    /** The languages that the clues do not rule out. One clue rules out none, as it may be chance. */
    List<Language> possible() {
        return withAtLeast(CLOSE * (Math.max(0, best) - CLUE));
    }

    private List<Language> withAtLeast(double least) {
        return Language.writtenIn(script).stream()
                .filter(language -> clues.getOrDefault(language, 0.0) >= least)
                .toList();
    }
}
