package dev.memoir.query.context;

import dev.memoir.query.recall.keyword.Keywords;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The words that say what a text is about. */
final class TopicWords {

    /** Nearly every message and every fact about a person has some of these. */
    private static final Set<Integer> PERSONAL = Keywords.all(
            "i i'm i've i'd i'll am me my mine we us our you your he she his her they their user not so just really also very");

    private TopicWords() {}

    static Set<Integer> of(String text) {
        Set<Integer> words = new HashSet<>(Keywords.significant(text));
        words.removeAll(PERSONAL);
        return words;
    }

    /** Tests whether a text has one of a question's words in any form, in another language than English. */
    static Predicate<String> inOtherForms(String question) {
        Set<Integer> stems = Keywords.ofQuestion(question).stream()
                .filter(word -> word.mayBeInflected() && !PERSONAL.contains(word.main()))
                .flatMap(word -> word.stems().stream())
                .collect(Collectors.toSet());
        return text -> !stems.isEmpty()
                && !Collections.disjoint(Keywords.weigh(text).weights().keySet(), stems);
    }
}
