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
 * Index projections write through this. A new entry can be found by keyword at once. Its vectors come from the cache,
 * or later from the {@link EmbeddingPool}. Until then the entry is marked in the index, so a restart loses no work.
 */
public final class Indexer implements AutoCloseable {

    private final SearchIndex index;
    private final VectorCache cache;
    private final FairEmbeddingQueue queue = new FairEmbeddingQueue(System::nanoTime);
    private final PendingVectorScanner scanner;
    private final VectorWriter writer;
    private final EmbeddingPool pool;

    public Indexer(SearchIndex index, Embedder embedder, VectorCache cache, ChangeNotifier notifier) {
        this.index = index;
        this.cache = cache;
        this.scanner = new PendingVectorScanner(index, queue);
        this.writer = new VectorWriter(index, cache, notifier);
        this.pool = new EmbeddingPool(embedder, queue, writer, scanner);
    }

    public SearchIndex index() {
        return index;
    }

    /** The index, for a search. While searches keep coming, large imports are embedded on only half of the cores. */
    public SearchIndex forSearch() {
        queue.noteSearch();
        return index;
    }

    public void start() {
        pool.start();
    }

    /** Scans at once for entries that another node left without vectors, instead of waiting up to 30 s. */
    public void lookForLateVectors() {
        scanner.noteRecovery();
    }

    /** Indexes a text by its words now, and by its meaning as soon as can be. */
    public void put(String key, IndexedFields fields, Map<Integer, Integer> words, IndexEntry.TextToEmbed text) {
        Optional<List<float[]>> cached = cache.get(text);
        if (cached.isPresent()) {
            index.put(new IndexEntry(key, fields, words, cached.get(), null));
            return;
        }
        index.put(new IndexEntry(key, fields, words, List.of(), text));
        if (!queue.offer(new EmbeddingJob(fields.tenant(), key, text))) {
            scanner.noteOverflow();
        }
    }

    /** Removes entries, and the vectors that were cached for the texts under some content keys. */
    public void erase(Clause entries, Collection<String> contentKeys) {
        writer.erase(entries, contentKeys);
    }

    /** Whether all entries up to a time have their vectors, apart from those that cannot be embedded for now. */
    public boolean vectorsReadyUpTo(Instant time) {
        return !scanner.isWorthWaitingFor(Clause.atMost(Measure.FROM, Micros.of(time)));
    }

    @Override
    public void close() {
        pool.close();
    }
}
