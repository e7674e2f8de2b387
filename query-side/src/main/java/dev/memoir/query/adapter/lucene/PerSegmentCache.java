package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;

/**
 * Caches a value that is derived from a segment on first use, until the segment is closed. The value must not depend
 * on which documents are deleted, since deletions are the one thing that can change in a segment.
 */
final class PerSegmentCache<T> {

    interface Derivation<T> {
        T from(LeafReader segment) throws IOException;
    }

    private final Map<IndexReader.CacheKey, T> derived = new ConcurrentHashMap<>();
    private final Derivation<T> derivation;

    PerSegmentCache(Derivation<T> derivation) {
        this.derivation = derivation;
    }

    T of(LeafReader segment) throws IOException {
        IndexReader.CacheHelper core = segment.getCoreCacheHelper();
        T known = derived.get(core.getKey());
        if (known != null) {
            return known;
        }
        // Outside the map's lock, so that a large segment holds up no reader of the others.
        T made = derivation.from(segment);
        T rival = derived.putIfAbsent(core.getKey(), made);
        if (rival != null) {
            return rival;
        }
        core.addClosedListener(derived::remove);
        return made;
    }
}
