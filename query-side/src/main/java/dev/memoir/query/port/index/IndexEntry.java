package dev.memoir.query.port.index;

import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Term;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One document in the search index: a version of a memory, or a record of a vector store.
 *
 * @param key unique in the index, and made of generated ids and hashes alone
 * @param words for each word's id, how much the word weighs in this text: a whole number from 1 to 1,000
 * @param vectors one of unit length for each passage, or none yet
 * @param textToEmbed what is still to be embedded, while there are no vectors
 */
public record IndexEntry(
        String key,
        IndexedFields fields,
        Map<Integer, Integer> words,
        List<float[]> vectors,
        @Nullable TextToEmbed textToEmbed) {

    /** The term that an entry has for exactly as long as it awaits its vectors. */
    public static final Term AWAITING = Term.of("awaiting");

    /**
     * @param contentKey the key that the text is sealed under in the log, by which its cached vectors are erased
     * @param bySentence whether each of its sentences gets a vector too
     */
    public record TextToEmbed(String contentKey, String text, boolean bySentence) {

        public TextToEmbed(String contentKey, String text) {
            this(contentKey, text, false);
        }
    }

    public IndexEntry {
        if (fields.terms().contains(AWAITING) != (textToEmbed != null)) {
            fields = (textToEmbed == null
                            ? fields.edit().without(AWAITING)
                            : fields.edit().with(AWAITING))
                    .build();
        }
    }

    /** Roughly what it takes in memory or in a request. */
    public long bytes() {
        return fields.bytes()
                + 32L * words.size()
                + vectors.stream()
                        .mapToLong(vector -> (long) Float.BYTES * vector.length)
                        .sum()
                + (textToEmbed == null ? 0 : 2L * textToEmbed.text().length());
    }

    public IndexEntry withFields(IndexedFields other) {
        return new IndexEntry(key, other, words, vectors, textToEmbed);
    }

    public IndexEntry embedded(List<float[]> passages) {
        return new IndexEntry(key, fields, words, passages, null);
    }
}
