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

/** Takes computed vectors to the index and the cache, gathering them so that the index publishes seldom. */
final class VectorWriter {

    private static final long LONGEST_GATHERING_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long LONGEST_REST_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int WORTHWHILE = 100;

    private final SearchIndex index;
    private final VectorCache cache;
    private final ChangeNotifier notifier;
    private final Map<EmbeddingJob, List<float[]>> gathered = new LinkedHashMap<>();

    /** An erasure between a vector's way into the index and into the cache would leave it in the cache. */
    private final ReadWriteLock erasing = new ReentrantReadWriteLock();

    private long gatheringSince;
    private volatile long restUntil = System.nanoTime();

    VectorWriter(SearchIndex index, VectorCache cache, ChangeNotifier notifier) {
        this.index = index;
        this.cache = cache;
        this.notifier = notifier;
    }

    /**
     * Adds vectors, and takes all that have gathered if they are due.
     *
     * @param last whether their tenant has no more waiting, so that a write may be waiting for just these
     */
    synchronized Map<EmbeddingJob, List<float[]>> gather(Map<EmbeddingJob, List<float[]>> vectors, boolean last) {
        if (gathered.isEmpty()) {
            gatheringSince = System.nanoTime();
        }
        gathered.putAll(vectors);
        if (!last && System.nanoTime() - gatheringSince < LONGEST_GATHERING_NANOS) {
            return Map.of();
        }
        Map<EmbeddingJob, List<float[]>> due = new LinkedHashMap<>(gathered);
        gathered.clear();
        return due;
    }

    void erase(Clause entries, Collection<String> contentKeys) {
        holding(erasing.writeLock(), () -> {
            index.delete(entries);
            cache.forget(contentKeys);
        });
    }

    void deliver(Map<EmbeddingJob, List<float[]>> vectors) {
        long began = System.nanoTime();
        holding(erasing.readLock(), () -> attachAndCache(vectors));
        long ended = System.nanoTime();
        restUntil = ended + (vectors.size() < WORTHWHILE ? Math.min(2 * (ended - began), LONGEST_REST_NANOS) : 0);
    }

    /**
     * Keeps small deliveries apart. Each holds the index while it publishes, so an embedder that outruns the projection
     * would leave it only the time to add a text or two for the next.
     */
    void rest() throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(restUntil - System.nanoTime());
    }

    private static void holding(Lock lock, Runnable work) {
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
                cache.put(job.tenant(), job.awaited(), passages);
            }
        });
    }

    void publishCache() {
        cache.publishSoon();
    }
}
