package dev.memoir.query.index;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** The entries that one search is about. It serves one thread, and is closed soon. */
public interface IndexScope extends AutoCloseable {

    long size();

    /** For each of the words, how many entries have it. */
    Map<Integer, Long> frequencies(Set<Integer> words);

    /**
     * The union, in no order, of the {@code depth} entries nearest to the probe's vector and the {@code depth} entries
     * with the highest positive keyword score. In a small scope the nearest are exact, and in a large one nearly so.
     */
    List<Hit> candidates(Probe probe, int depth);

    @Override
    void close();
}
