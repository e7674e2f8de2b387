package dev.memoir.query.runtime.indexing;

import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Writes computed vectors to the index and the cache, in batches so that the index publishes less often. */
final class VectorWriter {

    private static final long LONGEST_GATHERING_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long LONGEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int SMALL_WRITE = 100;
    private static final long MAX_NUMBERS = 1L << 20;

    private final SearchIndex index;
    private final VectorCache cache;
    private final ChangeNotifier notifier;
    private final Map<EmbeddingJob, List<float[]>> gathered = new LinkedHashMap<>();

    /** An erasure that ran between the write to the index and the write to the cache would miss the cached vector. */
    private final ReadWriteLock erasing = new ReentrantReadWriteLock();

    private long gatheringSince;
    private long numbers;
    private volatile long pauseUntil = System.nanoTime();

    VectorWriter(SearchIndex index, VectorCache cache, ChangeNotifier notifier) {
        this.index = index;
        this.cache = cache;
        this.notifier = notifier;
    }

    /** Adds vectors, and returns the batch if it is due: after a time or 4 MB, or when they are their tenant's {@code last}. */
    synchronized Map<EmbeddingJob, List<float[]>> gather(Map<EmbeddingJob, List<float[]>> vectors, boolean last) {
        if (gathered.isEmpty()) {
            gatheringSince = System.nanoTime();
        }
        gathered.putAll(vectors);
        numbers += vectors.values().stream()
                .flatMap(List::stream)
                .mapToLong(vector -> vector.length)
                .sum();
        if (!last && numbers < MAX_NUMBERS && System.nanoTime() - gatheringSince < LONGEST_GATHERING_NANOS) {
            return Map.of();
        }
        Map<EmbeddingJob, List<float[]>> due = new LinkedHashMap<>(gathered);
        gathered.clear();
        numbers = 0;
        return due;
    }

    void erase(Clause entries, Collection<String> contentKeys) {
        withLock(erasing.writeLock(), () -> {
            index.delete(entries);
            cache.forget(contentKeys);
        });
    }

    void write(Map<EmbeddingJob, List<float[]>> vectors) {
        long began = System.nanoTime();
        withLock(erasing.readLock(), () -> attachAndCache(vectors));
        long ended = System.nanoTime();
        pauseUntil = ended + (vectors.size() < SMALL_WRITE ? Math.min(2 * (ended - began), LONGEST_PAUSE_NANOS) : 0);
    }

    /**
     * Spaces out small writes. Each locks the index while it publishes, so a fast embedder would otherwise leave the
     * projection time to add only a text or two between them.
     */
    void pauseAfterSmallWrite() throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(pauseUntil - System.nanoTime());
    }

    private static void withLock(Lock lock, Runnable work) {
        lock.lock();
        try {
            work.run();
        } finally {
            lock.unlock();
        }
    }

    private void attachAndCache(Map<EmbeddingJob, List<float[]>> vectors) {
        Map<String, List<float[]>> byKey = new HashMap<>();
        vectors.forEach((job, passages) -> byKey.put(job.key(), passages));
        Set<String> attached = index.attach(byKey);
        index.publish();
        notifier.signal();
        vectors.forEach((job, passages) -> {
            if (attached.contains(job.key())) {
                cache.put(job.tenant(), job.textToEmbed(), passages);
            }
        });
    }

    void publishCache() {
        cache.publishSoon();
    }
}
