package dev.memoir.query.recall.keyword;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The words that say what a text is about. */
public final class TopicWords {

    /** Nearly every message and every fact about a person has some of these. */
    private static final Set<Integer> PERSONAL = Keywords.all(
            "i i'm i've i'd i'll am me my mine we us our you your he she his her they their user not so just really also very");

    private TopicWords() {}

    /** Whether a word of an English text can say what it is about. */
    public static boolean isOne(int word) {
        return !PERSONAL.contains(word) && !Keywords.isStopWord(word);
    }

    public static Set<Integer> of(String text) {
        Set<Integer> words = new HashSet<>(Keywords.significant(text));
        words.removeAll(PERSONAL);
        return words;
    }

    /** Tests whether a text has one of a question's words in any form, in another language than English. */
    public static Predicate<String> inOtherForms(String question) {
        Set<Integer> stems = Keywords.ofQuestion(question).stream()
                .filter(word -> word.mayBeInflected() && !PERSONAL.contains(word.main()))
                .flatMap(word -> word.stems().stream())
                .collect(Collectors.toSet());
        return text -> !stems.isEmpty()
                && !Collections.disjoint(Keywords.weigh(text).weights().keySet(), stems);
    }
}
