package dev.memoir.query.recall.current;

import dev.memoir.common.text.Sentence;
import dev.memoir.common.text.WordSets;
import dev.memoir.query.recall.keyword.Keywords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a hit says in answer to a question: its sentence that has most of the question's words.
 *
 * @param sentence the ids of that sentence's words in order, without those that only mark a change
 * @param asked the question's words that the sentence has
 * @param nearby the words of the sentence, and of those before and after it
 * @param numbers those in the sentence
 * @param nearbyNumbers those in it, and in the next sentence if it is long
 */
record Statement(
        List<Integer> sentence,
        Set<Integer> asked,
        Set<Integer> nearby,
        Set<String> numbers,
        Set<String> nearbyNumbers,
        Change change) {

    /** How plainly a sentence says that something has changed. */
    enum Change {
        /** It adds to what was said, wishes or asks, and so replaces nothing. */
        DENIED,
        UNSAID,
        /** By a word such as "now" or "new". */
        HINTED,
        /** By a word such as "moved" or "instead". */
        SAID
    }

    /** In characters. What follows in a long text is mostly pasted. */
    private static final int READ = 2000;

    /** In words. */
    private static final int SHORT = 14;

    private static final Set<String> SAYS_CHANGE = WordSets.of("""
            anymore instead moved change changed switched update updated upgraded downgraded reschedule rescheduled
            postponed extended increased raised reduced lowered shortened decreased promoted migrated replaced renamed
            relocated cancelled canceled
            """);
    private static final Set<String> HINTS_AT_CHANGE =
            WordSets.of("these_days now nowadays currently new actually added reached");

    /** These have many other uses, so they count in a short sentence only. */
    private static final Set<String> MAY_SAY_CHANGE = WordSets.of(
            "quit stopped pushed slipped shifted delayed bump bumped doubled halved sold became up_to down_to took_over taken_over");

    private static final Set<String> DENIES_CHANGE = WordSets.of("also another would wish someday forgot remember");
    private static final Set<String> NUMBER_WORDS = WordSets.of(
            "once twice two three four five six seven eight nine ten eleven twelve second third fourth fifth");

    private static final Set<Integer> FILLERS = Keywords.all(String.join(" ", SAYS_CHANGE)
            + " now currently new old actually also just really still already recently only longer started");

    /** A number, a phrase, or a word. The sets above write a phrase with an underscore. */
    private static final Pattern TOKEN =
            Pattern.compile("\\d+(?:[.,:/-]\\d+)*+|no longer|these days|(?:up|down) to|t(?:ook|aken) over|\\p{L}++");

    static Statement of(String content, Set<Integer> question) {
        List<Sentence> sentences = Sentence.allOf(content.substring(0, Math.min(READ, content.length())));
        List<List<Integer>> words = new ArrayList<>();
        Set<Integer> asked = Set.of();
        int best = 0;
        for (Sentence sentence : sentences) {
            List<Integer> own = Keywords.inOrder(sentence.text());
            Set<Integer> shared = own.stream().filter(question::contains).collect(Collectors.toSet());
            if (shared.size() > asked.size()) {
                best = words.size();
                asked = shared;
            }
            words.add(own);
        }
        if (words.isEmpty()) {
            return new Statement(List.of(), asked, Set.of(), Set.of(), Set.of(), Change.UNSAID);
        }
        List<String> tokens = tokensOf(sentences.get(best).text());
        Set<String> numbers = numbersIn(tokens);
        Set<String> nearbyNumbers = new HashSet<>(numbers);
        boolean isShort = words.get(best).size() <= SHORT;
        if (!isShort && best + 1 < sentences.size()) {
            nearbyNumbers.addAll(numbersIn(tokensOf(sentences.get(best + 1).text())));
        }
        return new Statement(
                words.get(best).stream()
                        .filter(word -> question.contains(word) || !FILLERS.contains(word))
                        .toList(),
                asked,
                words.subList(Math.max(0, best - 1), Math.min(words.size(), best + 2)).stream()
                        .flatMap(List::stream)
                        .collect(Collectors.toSet()),
                numbers,
                nearbyNumbers,
                changeIn(tokens, isShort, sentences.get(best).text().endsWith("?")));
    }

    /** In a short sentence, a word such as "now" can only be about the one thing that it says. */
    boolean isShort() {
        return sentence.size() <= SHORT;
    }

    /** Whether both are short and differ in one run of words, which is at most half of either: "Ines lives in …". */
    boolean isWordedLike(Statement other) {
        List<Integer> theirs = other.sentence;
        int shorter = Math.min(sentence.size(), theirs.size());
        int start = 0;
        while (start < shorter && sentence.get(start).equals(theirs.get(start))) {
            start++;
        }
        int end = 0;
        while (start + end < shorter
                && sentence.get(sentence.size() - 1 - end).equals(theirs.get(theirs.size() - 1 - end))) {
            end++;
        }
        return isShort() && other.isShort() && 2 * (start + end) >= Math.max(sentence.size(), theirs.size());
    }

    private static List<String> tokensOf(String text) {
        return TOKEN.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(token -> token.group().replace(' ', '_'))
                .toList();
    }

    private static Set<String> numbersIn(List<String> tokens) {
        return tokens.stream()
                .filter(token -> Character.isDigit(token.charAt(0)) || NUMBER_WORDS.contains(token))
                .collect(Collectors.toSet());
    }

    private static Change changeIn(List<String> tokens, boolean isShort, boolean asks) {
        if (tokens.contains("no_longer")
                || !Collections.disjoint(SAYS_CHANGE, tokens)
                || (isShort && !Collections.disjoint(MAY_SAY_CHANGE, tokens))) {
            return Change.SAID;
        }
        if (isShort && (asks || !Collections.disjoint(DENIES_CHANGE, tokens))) {
            return Change.DENIED;
        }
        return Collections.disjoint(HINTS_AT_CHANGE, tokens) ? Change.UNSAID : Change.HINTED;
    }
}
