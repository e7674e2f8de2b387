package dev.memoir.query.recall.signals;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.Origin;
import dev.memoir.common.text.NormalizedText;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Marks the repeats of a statement: the same words by one speaker, for one agent and one user. Memories that a caller
 * stored with different metadata are different records to that caller, so they are no repeats.
 */
public final class Wordings {

    /** In characters. A longer text repeats another only if it is exactly the same. */
    private static final int LONGEST_NORMALIZED = 1000;

    private static final Pattern IDLE_WORDS = Pattern.compile(
            "^(?:(?:remember|again|by the way|btw|fyi|as i said|oh|ok|okay|well|so)[,:] +){1,3}(?=\\S)|(?<!not |n't )\\breally (?=\\S)",
            Pattern.CASE_INSENSITIVE);

    private Wordings() {}

    /** The term on each entry with this {@link Measure#WORDING}. */
    public static Term term(long wording) {
        return Term.of("wording", Long.toString(wording));
    }

    /** A text that is the same for all ways of writing one statement. */
    public static String of(String text) {
        if (text.length() > LONGEST_NORMALIZED) {
            return text;
        }
        List<String> words =
                NormalizedText.of(IDLE_WORDS.matcher(text).replaceAll("")).reordered();
        return words.isEmpty() ? text : String.join(" ", words);
    }

    static void add(MemoryTraits traits, MemoryText text, IndexedFields.Builder fields) {
        long wording = Term.of(
                        requireNonNullElse(traits.agent(), ""),
                        requireNonNullElse(text.userId(), ""),
                        requireNonNullElse(text.speaker(), ""),
                        text.originOrDefault() == Origin.STORED
                                ? text.metadata().text()
                                : "",
                        of(text.content()))
                .number();
        fields.with(Measure.WORDING, wording).with(term(wording));
    }
}
