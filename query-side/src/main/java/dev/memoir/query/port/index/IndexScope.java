package dev.memoir.query.port.index;

import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The entries that one search is about. It serves one thread, and is closed soon. */
public interface IndexScope extends AutoCloseable {

    long size();

    /** For each of the words, how many entries have it. */
    Map<Integer, Long> frequencies(Set<Integer> words);

    /**
     * The union, in no order, of the {@code depth} entries nearest to the query's vector and the {@code depth} entries
     * with the highest positive keyword score. In a small scope the nearest are exact, and in a large one nearly so.
     */
    List<IndexHit> candidates(IndexQuery query, int depth);

    /** As {@link #candidates}, among the entries that also match a clause. */
    List<IndexHit> candidatesAmong(Clause narrower, IndexQuery query, int depth);

    /**
     * For each hit, the keys of the entries of its conversation, from {@code reach} places before it to as many
     * after it, itself included. Their order is by {@link Measure#OCCURRED}, and then by {@link Measure#CREATED}.
     */
    List<List<String>> around(List<IndexHit> hits, int reach);

    /** The first vector of each of up to {@code limit} entries that also match a clause, in no order. */
    List<float[]> firstVectors(Clause narrower, int limit);

    /** Scores entries whose keys this scope has returned, in no order. */
    List<IndexHit> score(Set<String> keys, IndexQuery query);

    @Override
    void close();
}
