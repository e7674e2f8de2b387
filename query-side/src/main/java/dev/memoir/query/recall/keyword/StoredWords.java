package dev.memoir.query.recall.keyword;

import java.lang.Character.UnicodeScript;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives a stored text's words their ids and their BM25 weights.
 *
 * <p>A word that has stems in other languages shares its weight between its plain id and them. A question asks for the
 * plain id and one stem, so the same form counts once in all, and another form a little less.
 */
final class StoredWords {

    private static final double SATURATION = 1.2;
    private static final double LENGTH_EFFECT = 0.4;

    /** Replaces BM25's mean length, which would otherwise change every stored weight with every write. */
    private static final double TYPICAL_LENGTH = 25;

    private static final double STEM_SHARE = 0.7;

    /** A shorter sentence is taken to be in the language of the whole text. */
    private static final int SHORTEST_JUDGED_ALONE = 4;

    private record Reading(String word, LanguageGuess guess) {}

    private final List<WrittenWord> words;
    private final Map<UnicodeScript, LanguageGuess> guesses = new EnumMap<>(UnicodeScript.class);
    private final Map<Reading, Set<Integer>> known = new HashMap<>();
    private final Map<Integer, Integer> counts = new HashMap<>();
    private final Map<Integer, Double> shares = new HashMap<>();

    StoredWords(String text) {
        words = WordSplitter.ofStored(text);
        int start = 0;
        for (int end = 1; end <= words.size(); end++) {
            if (end == words.size() || words.get(end).startsSentence()) {
                addSentence(words.subList(start, end));
                start = end;
            }
        }
    }

    Keywords.Weighed weighed() {
        double damping = SATURATION * (1 - LENGTH_EFFECT + LENGTH_EFFECT * words.size() / TYPICAL_LENGTH);
        Map<Integer, Integer> weights = new HashMap<>();
        counts.forEach((id, count) -> {
            double weight = Keywords.WEIGHT_UNIT * count * (SATURATION + 1) / (count + damping);
            weights.put(id, (int) Math.ceil(shares.getOrDefault(id, 1.0) * weight));
        });
        return new Keywords.Weighed(weights, words.size());
    }

    private void addSentence(List<WrittenWord> sentence) {
        LanguageGuess latin = latinGuessFor(sentence);
        for (WrittenWord word : sentence) {
            int plain = WordIds.plain(word);
            LanguageGuess guess = word.script() == UnicodeScript.LATIN ? latin : guessFor(word.script());
            Set<Integer> stems = known.computeIfAbsent(new Reading(word.text(), guess), any -> stemsOf(word, guess));
            count(plain, stems.isEmpty() ? 1 : 1 - STEM_SHARE);
            if (!stems.isEmpty()) {
                count(WordIds.sameForm(plain), STEM_SHARE);
                stems.forEach(stem -> count(stem, STEM_SHARE));
            }
            WordIds.parts(word).forEach(part -> count(part, 1));
        }
    }

    private void count(int id, double share) {
        int count = counts.merge(id, 1, Integer::sum);
        shares.merge(id, share, (mean, next) -> mean + (next - mean) / count);
    }

    private LanguageGuess latinGuessFor(List<WrittenWord> sentence) {
        LanguageGuess whole = guessFor(UnicodeScript.LATIN);
        if (sentence.size() < SHORTEST_JUDGED_ALONE || sentence.size() == words.size()) {
            return whole;
        }
        LanguageGuess own = new LanguageGuess(sentence, UnicodeScript.LATIN);
        return own.isClear() || own.hasEnglishGrammar() ? own : whole;
    }

    private LanguageGuess guessFor(UnicodeScript script) {
        return guesses.computeIfAbsent(script, any -> new LanguageGuess(words, script));
    }

    /** An English word is stemmed in another language only if there are clues that the text is in it. */
    private static Set<Integer> stemsOf(WrittenWord word, LanguageGuess guess) {
        if ((word.isAscii() && guess.isEnglish()) || !word.isOrdinary()) {
            return Set.of();
        }
        Set<Integer> ids = new HashSet<>();
        boolean english = word.script() == UnicodeScript.LATIN
                && EnglishWords.contains(guess.isEnglish() ? word.folded() : word.lower());
        List<Language> languages =
                english ? guess.likely() : guess.isEnglish() ? Language.writtenIn(word.script()) : guess.possible();
        WordIds.stems(word, languages).forEach(stem -> ids.add(WordIds.of(stem)));
        if (english && !guess.isEnglish() && !guess.isClear()) {
            ids.add(WordIds.maybeStem(word.folded()));
        }
        ids.add(WordIds.main(word));
        ids.remove(WordIds.plain(word));
        return ids;
    }
}
