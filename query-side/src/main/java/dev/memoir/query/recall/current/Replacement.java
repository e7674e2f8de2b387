package dev.memoir.query.recall.current;

import dev.memoir.common.text.Phrases;
import dev.memoir.query.recall.keyword.Keywords;
import dev.memoir.query.recall.keyword.TopicWords;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells whether a newer statement gives another value for what an older one answers. The plainer it says that something
 * changed, the less like the older one it has to be.
 */
final class Replacement {

    /** The least share of the question's words that a statement must have to count as its answer. */
    private static final double ANSWERING = 0.3;

    /**
     * How like the older statement the newer has to be.
     *
     * @param words the least share that it has of the question's words in the older
     * @param closeness the least ratio of their cosines with the question
     */
    private record Likeness(double words, double closeness) {}

    private static final Likeness IF_CHANGE_IS_SAID = new Likeness(0.3, 0.55);
    private static final Likeness IF_ONLY_A_NAME_IS_SHARED = new Likeness(0.3, 0.62);
    private static final Likeness IF_CHANGE_IS_HINTED = new Likeness(0.5, 0.7);
    private static final Likeness IF_NUMBERS_DIFFER = new Likeness(0.65, 0.8);
    private static final Likeness IF_SHORT_AND_NUMBERS_DIFFER = new Likeness(0.5, 0.55);
    private static final Likeness SAME_WORDS = new Likeness(1, 0.8);
    private static final Likeness IN_OTHER_WORDS = new Likeness(0, 0.85);

    static final double LEAST_CLOSENESS = 0.5;

    private static final Set<Integer> ONESELF = Keywords.all("i i'm i've i'd we we're we've me us user");
    private static final Set<Integer> OWN = Keywords.all("my our");
    private static final Pattern NAME = Pattern.compile("(?<=\\S\\s)\\p{Lu}\\p{Ll}+");
    private static final Pattern CODE = Pattern.compile("\\b(?=\\p{L}*+\\d)[\\p{L}\\d.,]++");
    private static final Pattern ASKS_FOR_NUMBER = Phrases.anyWords("how (?:many|much|long|old|often)|what time|when");

    private final Set<Integer> subject;
    private final Set<Integer> names;
    private final Set<Integer> codes;
    private final Set<Integer> allWords;
    private final boolean asksForNumber;
    private final boolean asksForNow;

    Replacement(String question, Tense tense) {
        String plain = (tense == Tense.EARLIER ? Tense.EARLIER_WORDS : Tense.NOW_WORDS)
                .matcher(question)
                .replaceAll(" ");
        this.subject = TopicWords.of(plain);
        this.allWords = Keywords.all(plain);
        this.names = wordsLike(NAME, question);
        this.codes = wordsLike(CODE, question);
        this.asksForNumber = ASKS_FOR_NUMBER.matcher(question).find();
        this.asksForNow = tense == Tense.NOW;
    }

    private static Set<Integer> wordsLike(Pattern kind, String question) {
        return Keywords.all(
                kind.matcher(question).results().map(MatchResult::group).collect(Collectors.joining(" ")));
    }

    Statement read(String content) {
        return Statement.of(content, subject);
    }

    /**
     * @param closeness the newer one's cosine with the question, divided by the older one's
     * @param answering whether the cosine by itself marks the older one as an answer
     */
    boolean holds(Statement older, Statement newer, double closeness, boolean answering) {
        if (newer.change() == Statement.Change.DENIED
                || !answers(older, newer, answering)
                || isAboutAnother(older, newer)) {
            return false;
        }
        List<Integer> shared =
                older.asked().stream().filter(newer.nearby()::contains).toList();
        double words = older.asked().isEmpty()
                ? 1
                : shared.size() / (double) older.asked().size();
        Predicate<Likeness> reaches = least -> words >= least.words && closeness >= least.closeness;
        // A name alone says who it is about, and not what.
        boolean sameSubject = !names.containsAll(shared);
        boolean newNumber = !older.nearbyNumbers().containsAll(newer.nearbyNumbers());
        if (asksForNumber && !older.numbers().isEmpty() && !newNumber) {
            return newer.change() == Statement.Change.SAID && reaches.test(SAME_WORDS);
        }
        if (!newer.isShort() && !isToThePoint(older, newer)) {
            return false;
        }
        boolean bothShort = older.isShort() && newer.isShort();
        if (bothShort
                && sameSubject
                && ((words == 1 && older.isWordedLike(newer))
                        || (newNumber && !older.numbers().isEmpty() && reaches.test(IF_SHORT_AND_NUMBERS_DIFFER)))) {
            return true;
        }
        boolean inOtherWords = bothShort && reaches.test(IN_OTHER_WORDS);
        return switch (newer.change()) {
            case SAID ->
                inOtherWords
                        || (bothShort && namesOldValue(older, newer))
                        || reaches.test(sameSubject ? IF_CHANGE_IS_SAID : IF_ONLY_A_NAME_IS_SHARED);
            case HINTED ->
                inOtherWords
                        || (sameSubject && reaches.test(newer.isShort() ? IF_CHANGE_IS_HINTED : IF_NUMBERS_DIFFER));
            case UNSAID, DENIED ->
                asksForNow
                        ? (older.asked().isEmpty() ? inOtherWords : sameSubject && reaches.test(IF_CHANGE_IS_HINTED))
                        : sameSubject
                                && older.change() != Statement.Change.SAID
                                && reaches.test(asksForNumber && newNumber ? IF_NUMBERS_DIFFER : SAME_WORDS);
        };
    }

    boolean areOnOneSubject(Statement one, Statement other) {
        return !one.asked().isEmpty() && other.nearby().containsAll(one.asked()) && !isAboutAnother(one, other);
    }

    /** A long sentence may have a word of the question, and a "now", by chance. */
    private static boolean isToThePoint(Statement older, Statement newer) {
        return newer.asked().size() >= Math.min(2, older.asked().size())
                && (newer.change() == Statement.Change.SAID || older.change() != Statement.Change.SAID);
    }

    /** As "I sold the Civic" does after "I drive a Civic". */
    private boolean namesOldValue(Statement older, Statement newer) {
        return older.sentence().stream()
                .anyMatch(word -> TopicWords.isOne(word)
                        && !allWords.contains(word)
                        && newer.sentence().contains(word));
    }

    /** Only those of the question's words count that one of the two has. */
    private boolean answers(Statement older, Statement newer, boolean byMeaning) {
        long known = subject.stream()
                .filter(word -> older.nearby().contains(word) || newer.nearby().contains(word))
                .count();
        return byMeaning
                ? older.asked().size() >= ANSWERING * known
                : known > 0 && older.asked().containsAll(subject);
    }

    /** Whether the newer is about someone or something else: "my brother lives", "the production database", "order 17". */
    private boolean isAboutAnother(Statement older, Statement newer) {
        if (codes.stream()
                        .anyMatch(code ->
                                older.asked().contains(code) && !newer.nearby().contains(code))
                && (newer.isShort() || newer.change() == Statement.Change.UNSAID)) {
            return true;
        }
        if (!Collections.disjoint(ONESELF, allWords)
                && !Collections.disjoint(ONESELF, older.sentence())
                && Collections.disjoint(ONESELF, newer.nearby())
                && newer.change() != Statement.Change.SAID
                && (newer.isShort() || !newer.nearby().containsAll(older.asked()))) {
            return true;
        }
        List<Integer> old = older.sentence();
        for (int place = 1; place < old.size(); place++) {
            int owner = old.get(place - 1);
            int thing = old.get(place);
            boolean personal = newer.isShort() && (ONESELF.contains(owner) || OWN.contains(owner));
            boolean missing = subject.contains(owner) && !newer.sentence().contains(owner);
            boolean named = names.contains(owner);
            if (subject.contains(thing)
                    && allWords.contains(owner)
                    && (personal || missing || named)
                    && hasOtherOwner(newer, thing, owner, older)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasOtherOwner(Statement newer, int thing, int owner, Statement older) {
        List<Integer> words = newer.sentence();
        boolean other = false;
        for (int place = 1; place < words.size(); place++) {
            int before = words.get(place - 1);
            if (words.get(place) == thing) {
                if (before == owner) {
                    return false;
                }
                other |= TopicWords.isOne(before)
                        && !ONESELF.contains(before)
                        && !allWords.contains(before)
                        && !older.sentence().contains(before);
            }
        }
        return other;
    }
}
