package dev.memoir.query.runtime.indexing;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.value.Micros;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.FieldUpdates;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.runtime.processor.BatchedTarget;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Index projections write through this. A batch's new entries get their vectors from the cache, or from the {@link
 * EmbeddingPool} if that takes only a moment. The others can be found by keyword at once, and get their vectors later.
 * Until then they are marked in the index, so a restart loses no work.
 */
public final class Indexer implements FieldUpdates, BatchedTarget, AutoCloseable {

    /** A batch waits for its vectors if they are expected within this time, and for twice as long at most. */
    private static final long WORTH_WAITING_NANOS = TimeUnit.MILLISECONDS.toNanos(75);

    private final SearchIndex index;
    private final VectorCache cache;
    private final FairEmbeddingQueue queue;
    private final PendingVectorScanner scanner;
    private final VectorWriter writer;
    private final EmbeddingPool pool;
    private final VectorHandoff handoff = new VectorHandoff();

    /** The new entries of the batch that a thread is handling. They are not in the index yet. */
    @SuppressWarnings("ThreadLocalUsage") // Each generation has an indexer, and threads of its own.
    private final ThreadLocal<@Nullable Map<String, IndexEntry>> batch = new ThreadLocal<>();

    public Indexer(SearchIndex index, Embedder embedder, VectorCache cache, ChangeNotifier notifier) {
        this.index = index;
        this.cache = cache;
        this.queue = new FairEmbeddingQueue(embedder.batchSize(), System::nanoTime);
        this.scanner = new PendingVectorScanner(index, queue);
        this.writer = new VectorWriter(index, cache, notifier);
        this.pool = new EmbeddingPool(embedder, queue, handoff, writer, scanner);
    }

    /** The index, without the entries of a batch that has not ended. Projections change entries through this class. */
    public SearchIndex index() {
        return index;
    }

    /** The index, for a search. While searches keep coming, large imports are embedded on only half of the cores. */
    public SearchIndex forSearch() {
        queue.noteSearch();
        return index;
    }

    /**
     * @param hasSegments whether this node runs any segment of the index
     * @param runsHere whether it runs a tenant's segment. Other tenants' texts are left to the nodes that run theirs
     */
    public void start(BooleanSupplier hasSegments, Predicate<String> runsHere) {
        scanner.limitTo(hasSegments, runsHere);
        pool.start();
    }

    /** Scans at once for entries that another node left without vectors, instead of waiting up to 30 s. */
    public void lookForLateVectors() {
        scanner.noteRecovery();
    }

    /** Indexes a text by its words now, and by its meaning as soon as can be. */
    public void put(String key, IndexedFields fields, Map<Integer, Integer> words, IndexEntry.TextToEmbed text) {
        IndexEntry entry = new IndexEntry(key, fields, words, List.of(), text);
        Map<String, IndexEntry> gathered = batch.get();
        if (gathered == null) {
            write(List.of(entry), false);
        } else {
            gathered.put(key, entry);
        }
    }

    @Override
    public void updateFields(String key, UnaryOperator<IndexedFields> change) {
        Map<String, IndexEntry> gathered = batch.get();
        if (gathered == null
                || gathered.computeIfPresent(key, (same, entry) -> entry.withFields(change.apply(entry.fields())))
                        == null) {
            index.updateFields(key, change);
        }
    }

    /** Removes entries, but not their cached vectors. */
    public void delete(Clause entries) {
        writeGathered(false);
        index.delete(entries);
    }

    /** Removes entries, and the vectors that were cached for the texts under some content keys. */
    public void erase(Clause entries, Collection<String> contentKeys) {
        writeGathered(false);
        writer.erase(entries, contentKeys);
    }

    @Override
    public void beginBatch() {
        batch.set(new LinkedHashMap<>());
    }

    @Override
    public void endBatch() {
        writeGathered(true);
        batch.remove();
    }

    private void writeGathered(boolean mayWait) {
        Map<String, IndexEntry> gathered = batch.get();
        if (gathered != null && !gathered.isEmpty()) {
            write(List.copyOf(gathered.values()), mayWait);
            gathered.clear();
        }
    }

    private void write(List<IndexEntry> entries, boolean mayWait) {
        List<IndexEntry> uncached = new ArrayList<>();
        cache.lookUp(entries, Indexer::textOf, (entry, passages) -> index.put(entry.embedded(passages)), uncached::add);
        List<EmbeddingJob> jobs = uncached.stream()
                .map(entry -> new EmbeddingJob(entry.fields().tenant(), entry.key(), textOf(entry)))
                .toList();
        if (mayWait && !jobs.isEmpty() && pool.nanosUntilEmbedded(jobs) < WORTH_WAITING_NANOS) {
            handoff.collect(
                    uncached.stream().map(IndexEntry::key).collect(Collectors.toSet()),
                    () -> queue(jobs) ? 2 * WORTH_WAITING_NANOS : 0,
                    vectors -> uncached.forEach(entry -> putWith(entry, vectors.get(entry.key()))));
        } else {
            uncached.forEach(index::put);
            queue(jobs);
        }
    }

    private void putWith(IndexEntry entry, @Nullable List<float[]> passages) {
        if (passages == null) {
            index.put(entry);
        } else {
            index.put(entry.embedded(passages));
            cache.put(entry.fields().tenant(), textOf(entry), passages);
        }
    }

    /** Returns false if the queue had no room for some. The scanner then finds those in the index. */
    private boolean queue(List<EmbeddingJob> jobs) {
        boolean all = queue.offerAll(jobs);
        if (!all) {
            scanner.noteOverflow();
        }
        return all;
    }

    private static IndexEntry.TextToEmbed textOf(IndexEntry entry) {
        return requireNonNull(entry.textToEmbed());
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
