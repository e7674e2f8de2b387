package dev.memoir.query.recall.keyword;

import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** BM25, split into the part that is stored with a text and the part that a question brings. */
public final class Keywords {

    /** Stored weights are whole numbers, this many to 1. */
    public static final double WEIGHT_UNIT = 100;

    /** Each stem is looked up in the index, so only this many words of a long question get theirs. */
    private static final int MAX_STEMMED = 32;

    /** Words that make a sentence a question, or hold it together, and say nothing about its subject. */
    private static final Set<Integer> STOP_WORDS = all("""
            who whom whose what which when where why how do does did is are was were be been has have had
            can could would should a an the of to in on at by for from with about as and or that this it its
            """);

    private Keywords() {}

    /** A stored text's length in words, and for each word's id its frequency as BM25 dampens it. */
    public record Weighed(Map<Integer, Integer> weights, int length) {}

    public static Weighed weigh(String text) {
        return new StoredWords(text).weighed();
    }

    /** One id for each word in a text, and for each word of an identifier. They serve to compare texts directly. */
    public static Set<Integer> all(String text) {
        return idsOf(WordSplitter.ofQuery(text));
    }

    /** One id for each word, with identifiers left whole. */
    public static List<Integer> inOrder(String text) {
        return WordSplitter.ofQuery(text).stream().map(WordIds::main).toList();
    }

    /** The ids of the words that say what a question is about; all of them, if it has no others. */
    public static Set<Integer> significant(String question) {
        List<WrittenWord> words = WordSplitter.ofQuery(question);
        Set<Integer> all = idsOf(subjectOf(words, new EnumMap<>(UnicodeScript.class)));
        Set<Integer> significant = new HashSet<>(all);
        significant.removeAll(STOP_WORDS);
        return significant.isEmpty() ? all : Set.copyOf(significant);
    }

    /** The words of a search, with their stems in every language, since a word or two do not tell which is meant. */
    public static List<QueryWord> ofSearch(String words) {
        return WordSplitter.ofQuery(words).stream()
                .map(word -> QueryWord.of(word, Language.writtenIn(word.script())))
                .distinct()
                .toList();
    }

    /** The words that say what a question is about, with their stems in the languages that it may be in. */
    public static List<QueryWord> ofQuestion(String question) {
        List<WrittenWord> words = WordSplitter.ofQuery(question);
        Map<UnicodeScript, LanguageGuess> guesses = new EnumMap<>(UnicodeScript.class);
        Map<Integer, QueryWord> asked = new LinkedHashMap<>();
        for (WrittenWord word : subjectOf(words, guesses)) {
            LanguageGuess guess = guessFor(word, words, guesses);
            boolean stemmed = asked.size() < MAX_STEMMED && !(word.isAscii() && guess.hasEnglishGrammar());
            QueryWord read = QueryWord.of(word, stemmed ? guess.possible() : List.of());
            List<Integer> parts = new ArrayList<>(read.parts());
            parts.removeAll(STOP_WORDS);
            asked.putIfAbsent(read.main(), new QueryWord(read.plain(), read.main(), read.stems(), parts));
        }
        return List.copyOf(asked.values());
    }

    static boolean isStopWord(int word) {
        return STOP_WORDS.contains(word);
    }

    /** BM25's inverse document frequency of a word that {@code having} of {@code total} texts contain. */
    public static double rarity(long having, long total) {
        return Math.log(1 + (Math.max(0, total - having) + 0.5) / (having + 0.5));
    }

    private static Set<Integer> idsOf(List<WrittenWord> words) {
        Set<Integer> ids = new HashSet<>();
        for (WrittenWord word : words) {
            ids.add(WordIds.main(word));
            ids.addAll(WordIds.parts(word));
        }
        return Set.copyOf(ids);
    }

    /** Another language's function words go only if the text is in it, so that English keeps "war" and "son". */
    private static List<WrittenWord> subjectOf(List<WrittenWord> words, Map<UnicodeScript, LanguageGuess> guesses) {
        List<WrittenWord> subject = words.stream()
                .filter(word -> !STOP_WORDS.contains(WordIds.plain(word)))
                .filter(word -> !isFunctionWord(word, words, guesses))
                .toList();
        return subject.isEmpty() ? words : subject;
    }

    private static boolean isFunctionWord(
            WrittenWord word, List<WrittenWord> text, Map<UnicodeScript, LanguageGuess> guesses) {
        Set<Language> languages = FunctionWords.languagesOf(word);
        if (languages.isEmpty() || (word.isCapitalised() && !word.startsSentence())) {
            return false;
        }
        LanguageGuess guess = guessFor(word, text, guesses);
        return guess.isOtherProse() && guess.best().stream().anyMatch(languages::contains);
    }

    private static LanguageGuess guessFor(
            WrittenWord word, List<WrittenWord> text, Map<UnicodeScript, LanguageGuess> guesses) {
        return guesses.computeIfAbsent(word.script(), script -> new LanguageGuess(text, script));
    }
}
