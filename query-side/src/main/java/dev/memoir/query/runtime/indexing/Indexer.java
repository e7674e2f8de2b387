package dev.memoir.query.runtime.indexing;

import dev.memoir.api.value.Micros;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What projections write to the index through. An entry is found by keyword at once. Its vectors come from the cache, or
 * follow from a pool outside the processor; until then the index itself marks the entry, so a restart forgets nothing.
 */
public final class Indexer implements AutoCloseable {

    private final SearchIndex index;
    private final VectorCache cache;
    private final FairEmbeddingQueue queue = new FairEmbeddingQueue(System::nanoTime);
    private final PendingVectorScanner backlog;
    private final VectorWriter delivery;
    private final EmbeddingPool pool;

    public Indexer(SearchIndex index, Embedder embedder, VectorCache cache, ChangeNotifier notifier) {
        this.index = index;
        this.cache = cache;
        this.backlog = new PendingVectorScanner(index, queue);
        this.delivery = new VectorWriter(index, cache, notifier);
        this.pool = new EmbeddingPool(embedder, queue, delivery, backlog);
    }

    public SearchIndex index() {
        return index;
    }

    /** The index, for a caller who waits. While such calls go on, a backlog is embedded on half of the cores. */
    public SearchIndex forSearch() {
        queue.noteSearch();
        return index;
    }

    public void start() {
        pool.start();
    }

    /** Looks now, and not within half a minute, for entries that another node left without vectors. */
    public void lookForLateVectors() {
        backlog.noteRecovery();
    }

    /** Indexes a text by its words now, and by its meaning as soon as can be. */
    public void put(String key, IndexedFields facets, Map<Integer, Integer> words, IndexEntry.Awaited text) {
        Optional<List<float[]>> cached = cache.get(text);
        if (cached.isPresent()) {
            index.put(new IndexEntry(key, facets, words, cached.get(), null));
            return;
        }
        index.put(new IndexEntry(key, facets, words, List.of(), text));
        if (!queue.offer(new EmbeddingJob(facets.tenant(), key, text))) {
            backlog.noteOverflow();
        }
    }

    /** Removes entries, and the vectors that were cached for the texts under some content keys. */
    public void erase(Clause entries, Collection<String> contentKeys) {
        delivery.erase(entries, contentKeys);
    }

    /** Whether no entry from before a time awaits vectors, except those for which waiting is pointless. */
    public boolean settledUpTo(Instant time) {
        return !backlog.isWorthWaitingFor(Clause.atMost(Measure.FROM, Micros.of(time)));
    }

    @Override
    public void close() {
        pool.close();
    }
}
