package dev.memoir.command.extraction.extractor;

import dev.memoir.command.extraction.extractor.FactExtractor.KnownFact;
import dev.memoir.command.extraction.extractor.FactExtractor.Turn;
import dev.memoir.command.grounding.ContentWords;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The conditions under which an LLM may retire a fact. Only the LLM can know that steak is meat, so these do not prove it right.
 * They stop the verdicts for which the messages give no reason. Both facts then stay, which loses nothing.
 */
final class SupersessionCheck {
    /** Words by which people say that something has changed, or was wrong. */
    private static final Set<String> CHANGE = ContentWords.vocabulary("""
            no not never anymore now nowadays instead actually correction meant new changed moved moving relocated switched became
            quit stopped gave given left sold lost ended finished cancelled canceled postponed rescheduled promoted retired turned
            divorced married broke died passed used dropped replaced upgraded increased decreased raised lowered hate dislike
            nicht kein keine keinen jetzt umgezogen gezogen neue neuen pas plus maintenant demenage ya ahora mude non ora adesso
            trasferito trasferita nao agora mudei niet geen nu verhuisd не теперь переехал переехала 不 现 搬""");

    /** What a person has only one of at a time, so that another value is a change even if nobody says so. */
    private static final List<Set<String>> SLOTS = Stream.of(
                    "lives resides based moved relocated address wohnt gezogen umgezogen habite demenage vive woont живет переехал 住 搬",
                    "works job employer employed promoted retired arbeitet travaille trabaja lavora werkt работает",
                    "age old turned",
                    "dating married single divorced engaged broke",
                    "name",
                    "favourite",
                    "email",
                    "phone",
                    "birthday",
                    "weighs")
            .map(ContentWords::stems)
            .toList();

    /** Words by which a fact gives something up, and words by which an older one has a taste or a habit. */
    private static final Set<String> GIVING_UP = ContentWords.vocabulary(
            "no not never quit stopped gave given became switched sold nicht kein keine pas non nao niet geen не 不");

    private static final Set<String> HABITS = ContentWords.stems(
            "loves likes enjoys prefers favourite eats drinks plays drives uses liebt mag isst aime mange gusta 喜");

    private SupersessionCheck() {}

    static boolean allows(KnownFact old, String fact, List<Turn> sources) {
        boolean isLater = sources.stream()
                .anyMatch(turn -> turn.byPerson() && !turn.occurredAt().isBefore(old.occurredAt()));
        return isLater
                && FactSubject.isSame(old.content(), fact, sources)
                && !onlyAddsTo(old.content(), fact)
                && (fillTheSameSlot(old.content(), fact)
                        || (tellsOfAChange(fact, sources) && mayConflict(old.content(), fact)));
    }

    /** They share a word, or one gives something up and the other is a habit, as with "no longer eats meat" and "loves steak". */
    private static boolean mayConflict(String old, String fact) {
        Set<String> oldStems = ContentWords.stems(old);
        return !Collections.disjoint(oldStems, ContentWords.stems(fact))
                || (!Collections.disjoint(ContentWords.words(fact), GIVING_UP)
                        && !Collections.disjoint(oldStems, HABITS));
    }

    private static boolean onlyAddsTo(String old, String fact) {
        return ContentWords.stems(fact).containsAll(ContentWords.stems(old))
                && hasChangeWord(old) == hasChangeWord(fact);
    }

    /** The word must be in a sentence that the fact was drawn from, and not elsewhere in a long message. */
    private static boolean tellsOfAChange(String fact, List<Turn> sources) {
        Set<String> stems = ContentWords.stems(fact);
        return sources.stream()
                .filter(Turn::byPerson)
                .flatMap(turn -> ContentWords.sentences(turn.content()).stream())
                .anyMatch(sentence ->
                        hasChangeWord(sentence) && !Collections.disjoint(ContentWords.stems(sentence), stems));
    }

    private static boolean fillTheSameSlot(String old, String fact) {
        Set<String> stems = ContentWords.stems(fact);
        Set<String> oldStems = ContentWords.stems(old);
        return SLOTS.stream()
                .anyMatch(slot -> !Collections.disjoint(slot, stems) && !Collections.disjoint(slot, oldStems));
    }

    private static boolean hasChangeWord(String text) {
        return !Collections.disjoint(ContentWords.words(text), CHANGE);
    }
}
