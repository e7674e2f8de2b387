package dev.memoir.command.compaction;

import dev.memoir.common.text.NormalizedText;
import dev.memoir.common.text.WordSets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The parts of a text that {@link SummaryCheck} compares.
 *
 * @param names the capitalised words, in lower case
 * @param stems the first letters of each word that carries meaning
 * @param denied the stems between each negation and the end of its clause
 * @param firstDenied the first stem after each negation
 */
record CheckableText(
        String text,
        Set<String> words,
        Set<String> numbers,
        Set<String> names,
        Set<String> stems,
        Set<String> denied,
        Set<String> firstDenied) {

    private static final int STEM_LENGTH = 4;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]++[+#]*+");
    private static final Pattern CLAUSE_END = Pattern.compile("[.;!?\\n]|\\b(?:but|although|while|whereas)\\b");
    private static final Pattern CHINESE_NEGATION = Pattern.compile("[不没無无未].");
    private static final Pattern NUMBER = Pattern.compile(
            "(?:(?<![\\p{L}\\p{N}])[-−])?[$€£¥]?\\p{N}++(?:[.,:/]\\p{N}++)*+(?: ?(?:%|°[CF]|(?i:[kmgt]b|[kmµ]?g|[kcm]m|ml|am|pm|eur|usd|gbp)\\b))?");
    private static final Set<String> NUMBER_WORDS = WordSets.of(
            "zero two three four five six seven eight nine ten eleven twelve twenty thirty forty fifty hundred thousand million billion half twice");

    /** Words that are neither names at the start of a sentence, nor what a negation is about. */
    private static final Set<String> FUNCTION_WORDS = WordSets.of("""
            a an the this that these those i he she it we they you his her its our their my your there here user users customer
            is are was were be been am has have had do does did can could will would should must may also too very really longer any
            on in at to of for from with by as about after before during since until behind near over under every each all some both
            and or so if when because then yes please always often usually sometimes s t""");

    static CheckableText of(String text) {
        Set<String> words = new HashSet<>(wordsOf(text));
        Set<String> numbers = NUMBER.matcher(text)
                .results()
                .map(number -> number.group().replace(" ", ""))
                .collect(Collectors.toCollection(HashSet::new));
        words.stream().filter(NUMBER_WORDS::contains).forEach(numbers::add);
        Set<String> names = WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(word -> Character.isUpperCase(word.codePointAt(0)))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .filter(word -> words.contains(word) && carriesMeaning(word))
                .collect(Collectors.toSet());
        Set<String> denied = CHINESE_NEGATION
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(HashSet::new));
        Set<String> firstDenied = new HashSet<>(denied);
        CLAUSE_END.splitAsStream(text).forEach(clause -> findDenials(wordsOf(clause), denied, firstDenied));
        return new CheckableText(
                text, words, numbers, names, Set.copyOf(stemsOf(List.copyOf(words))), denied, firstDenied);
    }

    private static void findDenials(List<String> clause, Set<String> denied, Set<String> firstDenied) {
        for (int i = 0; i < clause.size(); i++) {
            if (WordSets.NEGATIONS.contains(clause.get(i))) {
                List<String> after = stemsOf(clause.subList(i + 1, clause.size()));
                // In "Das mag er nicht", what is denied comes before.
                List<String> about = after.isEmpty() ? List.of(clause.get(i)) : after;
                denied.addAll(about);
                firstDenied.add(about.get(0));
            }
        }
    }

    private static List<String> wordsOf(String text) {
        return WORD.matcher(String.join(" ", NormalizedText.of(text).words()).toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static List<String> stemsOf(List<String> words) {
        return words.stream()
                .filter(CheckableText::carriesMeaning)
                .map(word -> word.replaceFirst("(?<=...)s$", ""))
                .map(word -> word.substring(0, Math.min(STEM_LENGTH, word.length())))
                .toList();
    }

    private static boolean carriesMeaning(String word) {
        return !FUNCTION_WORDS.contains(word) && !WordSets.NEGATIONS.contains(word);
    }
}
