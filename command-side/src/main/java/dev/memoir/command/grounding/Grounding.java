package dev.memoir.command.grounding;

import java.time.OffsetDateTime;
import java.util.List;

/**
 * Tells whether a statement keeps to its sources. It compares words, so it does not notice swapped roles, or a name in a script
 * without capitals. When in doubt it says no.
 */
public final class Grounding {

    /** A text that a statement was drawn from, with who said it and when. */
    public record Source(String speaker, OffsetDateTime occurredAt, String text) {}

    private Grounding() {}

    /**
     * Whether the statement has no name, number or negation that its sources lack, and does not affirm what they deny. It may name
     * a speaker, and give a date that follows from a source's own time.
     */
    public static boolean holds(List<Source> sources, String statement) {
        List<String> texts = sources.stream().map(Source::text).toList();
        List<String> withSpeakers = sources.stream()
                .map(source -> source.speaker() + "\n" + source.text())
                .toList();
        String undated = GroundedDates.removeFrom(statement, sources);
        return hasOnlyNamesOf(withSpeakers, undated)
                && StatedNumbers.areAllIn(withSpeakers, undated)
                && Negations.agree(texts, statement);
    }

    /** Whether each name in the statement is in one of the texts. */
    public static boolean hasOnlyNamesOf(List<String> texts, String statement) {
        return ProperNames.areAllIn(texts, statement);
    }
}
