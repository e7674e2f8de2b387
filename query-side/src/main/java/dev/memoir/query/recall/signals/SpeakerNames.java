package dev.memoir.query.recall.signals;

import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.recall.keyword.Keywords;
import java.util.List;
import java.util.Map;

/**
 * Lets a question's words be matched with speakers' names. A speaker is known by the first and the last word of the
 * name. Each is indexed as a word of a kind of its own, so the index can count who speaks in a scope.
 */
public final class SpeakerNames {

    private static final int SALT = 0x5bd1e995;
    private static final int BITS = 26;
    private static final long MASK = (1L << BITS) - 1;

    private SpeakerNames() {}

    /** The word that stands in the index for "spoken by someone of this name". */
    public static int speakerWord(int nameWord) {
        return nameWord ^ SALT;
    }

    /** Whether a word is the first or last name of the speaker in a {@link Measure#SPEAKER}. */
    public static boolean isNamed(long speaker, int word) {
        return speaker != 0 && (speaker >>> BITS == (word & MASK) || (speaker & MASK) == (word & MASK));
    }

    static void add(String speaker, IndexedFields.Builder fields, Map<Integer, Integer> words) {
        List<Integer> name = Keywords.inOrder(speaker);
        if (!name.isEmpty()) {
            int first = name.get(0);
            int last = name.get(name.size() - 1);
            fields.with(Measure.SPEAKER, (first & MASK) << BITS | (last & MASK));
            words.putIfAbsent(speakerWord(first), 1);
            words.putIfAbsent(speakerWord(last), 1);
        }
    }
}
