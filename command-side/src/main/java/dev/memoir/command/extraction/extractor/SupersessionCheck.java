package dev.memoir.command.extraction.extractor;

import dev.memoir.command.extraction.extractor.FactExtractor.KnownFact;
import dev.memoir.command.extraction.extractor.FactExtractor.Turn;
import dev.memoir.command.grounding.ContentWords;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * The conditions under which an LLM may retire a fact. Only the LLM can know that steak is meat, so these do not prove it right.
 * They stop the verdicts for which the messages give no reason. Both facts then stay, which loses nothing.
 */
final class SupersessionCheck {
    /** Words by which people say that something has changed, or was wrong. */
    private static final Set<String> CHANGE = ContentWords.vocabulary("""
            no not never anymore now nowadays instead actually correction meant new changed moved moving relocated switched became become
            quit stopped gave given left sold lost ended finished cancelled canceled postponed rescheduled promoted retired turned
            divorced married broke died passed used dropped replaced upgraded increased decreased raised lowered hate dislike
            nicht kein keine keinen jetzt umgezogen gezogen neue neuen pas plus maintenant demenage ya ahora mude non ora adesso
            trasferito trasferita nao agora mudei niet geen nu verhuisd не теперь переехал переехала 不 现 搬""");

    /** Words by which a fact gives something up. */
    private static final Set<String> GIVING_UP = ContentWords.vocabulary(
            "longer anymore quit stopped gave given became become switched sold mehr plus ya più meer больше 再");

    /** Words by which a fact tells of the past or of a mere plan, and so leaves the present as it is. */
    private static final Set<String> NOT_PRESENT = ContentWords.vocabulary(
            "lived worked grew might would could plans planning wants hopes considering thinking");

    private SupersessionCheck() {}

    static boolean allows(KnownFact old, String fact, List<Turn> sources) {
        boolean isLater = sources.stream()
                .anyMatch(turn -> turn.byPerson() && !turn.occurredAt().isBefore(old.occurredAt()));
        return isLater
                && Collections.disjoint(ContentWords.words(fact), NOT_PRESENT)
                && FactSubject.isSame(old.content(), fact, sources)
                && !onlyAddsTo(old.content(), fact)
                && (FactTopics.fillTheSameSlot(old.content(), fact)
                        || (tellsOfAChange(fact, sources) && mayConflict(old.content(), fact)));
    }

    /** The new fact has most of the old one's words. Or it gives something up and the old one is a habit, as "loves steak" is. */
    private static boolean mayConflict(String old, String fact) {
        Set<String> stems = ContentWords.stems(fact);
        List<String> topic = ContentWords.stems(old).stream()
                .filter(stem -> !FactTopics.isCommon(stem))
                .toList();
        return 2 * topic.stream().filter(stems::contains).count() > topic.size()
                || (!Collections.disjoint(ContentWords.words(fact), GIVING_UP) && FactTopics.isAHabit(old));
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

    private static boolean hasChangeWord(String text) {
        return !Collections.disjoint(ContentWords.words(text), CHANGE);
    }
}
