package dev.memoir.command.extraction.extractor;

import dev.memoir.command.extraction.extractor.FactExtractor.KnownFact;
import dev.memoir.command.extraction.extractor.FactExtractor.Turn;
import dev.memoir.command.grounding.ContentWords;
import dev.memoir.common.text.WordSets;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * The conditions under which an LLM may retire a fact. Only the LLM can know that steak is meat, so these do not prove it right.
 * They stop the verdicts for which the messages give no reason. Both facts then stay, which loses nothing.
 */
final class SupersessionCheck {
    /** Words by which people say that something has changed, or was wrong. */
    private static final Set<String> CHANGE = WordSets.of("""
            no not never anymore now nowadays instead actually correction meant new changed moved moving relocated switched became
            quit stopped gave given left sold lost ended finished cancelled canceled postponed rescheduled promoted retired turned
            divorced married broke died passed used dropped replaced upgraded increased decreased raised lowered hate dislike
            nicht kein keine keinen jetzt umgezogen gezogen neue neuen pas plus maintenant demenage ya ahora mude non ora adesso
            trasferito trasferita nao agora mudei niet geen nu verhuisd не теперь переехал переехала 不 现 搬""");

    /** What a person has only one of at a time, so that another value is a change even if nobody says so. */
    private static final Set<String> SINGLE_VALUED = ContentWords.stems(
            "lives works job name favourite favorite age old address email phone birthday weighs wohnt arbeitet habite vive");

    private SupersessionCheck() {}

    static boolean allows(KnownFact old, String fact, List<Turn> sources) {
        boolean isLater = sources.stream()
                .anyMatch(turn -> turn.byPerson() && !turn.occurredAt().isBefore(old.occurredAt()));
        return isLater
                && FactSubject.isSame(old.content(), fact, sources)
                && !onlyAddsTo(old.content(), fact)
                && (tellsOfAChange(fact, sources) || fillTheSameSlot(old.content(), fact));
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
        return ContentWords.stems(old).stream().anyMatch(stem -> SINGLE_VALUED.contains(stem) && stems.contains(stem));
    }

    private static boolean hasChangeWord(String text) {
        return !Collections.disjoint(ContentWords.words(text), CHANGE);
    }
}
