package dev.memoir.query.port.index;

import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Term;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One searchable thing.
 *
 * @param key unique in the index, and made of generated ids and hashes alone
 * @param words for each word's id, how much the word weighs in this text: a whole number from 1 to 1,000
 * @param vectors one of unit length for each passage, or none yet
 * @param awaited what is still to be embedded, while there are no vectors
 */
public record IndexEntry(
        String key,
        IndexedFields facets,
        Map<Integer, Integer> words,
        List<float[]> vectors,
        @Nullable Awaited awaited) {

    /** An index gives this term to exactly the entries that await their vectors. */
    public static final Term AWAITING = Term.of("awaiting");

    /** @param contentKey the key that the text is sealed under in the log, by which its cached vectors are erased */
    public record Awaited(String contentKey, String text) {}

    public IndexEntry {
        if (facets.terms().contains(AWAITING) != (awaited != null)) {
            facets = (awaited == null
                            ? facets.edit().without(AWAITING)
                            : facets.edit().with(AWAITING))
                    .build();
        }
    }

    public IndexEntry labelled(IndexedFields other) {
        return new IndexEntry(key, other, words, vectors, awaited);
    }

    public IndexEntry embedded(List<float[]> passages) {
        return new IndexEntry(key, facets, words, passages, null);
    }
}
