package dev.memoir.query.port.index;

import dev.memoir.query.port.store.BoundedBatch;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.ReadStore;
import dev.memoir.query.port.store.ScannableStore;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds entries by vector and by word. It returns candidates, counts and raw products, all within a scope, and leaves
 * ranking to its callers: an index's own term statistics would span tenants.
 */
public interface SearchIndex extends ReadStore, ScannableStore<IndexEntry> {

    /** Adds an entry, or replaces the one under its key. */
    void put(IndexEntry entry);

    /**
     * Gives entries their vectors, and drops the text that they awaited them for. The entries need not have been
     * published.
     *
     * @return the keys that had an entry; the others are ignored
     */
    Set<String> attach(Map<String, List<float[]>> vectors);

    /** The first entries that match and await their vectors, by rising {@link Measure#FROM}, as a {@link BoundedBatch}. */
    List<IndexEntry> awaitingVectors(Clause clause, int limit);

    /** Opens the entries that match and have all of the words. The vectors in one scope are of one dimension. */
    default IndexScope open(Clause clause, Set<Integer> words) {
        return openWithAnyOfEach(clause, words.stream().map(Set::of).toList());
    }

    /** As {@link #open}, for the entries that have at least one word of each set. No set is empty. */
    IndexScope openWithAnyOfEach(Clause clause, List<Set<Integer>> words);

    /**
     * Adds a vector that a caller supplied, or replaces the one under its key. It is found by {@link #nearestSupplied},
     * and removed by {@code delete} and {@code clear}. Other methods may pass it over.
     *
     * @param vector of unit length, and of any dimension up to 4,096
     */
    default void putSupplied(String key, IndexedFields fields, float[] vector) {
        put(new IndexEntry(key, fields, Map.of(), List.of(vector), null));
    }

    /**
     * The {@code depth} supplied vectors nearest to one of unit length, in no order: exactly among few, and nearly so
     * among many.
     *
     * @param clause selects supplied vectors alone, all of this one's dimension
     */
    default List<IndexHit> nearestSupplied(Clause clause, float[] vector, int depth) {
        try (IndexScope scope = open(clause, Set.of())) {
            return scope.candidates(new IndexQuery(vector, Map.of()), depth);
        }
    }
}
