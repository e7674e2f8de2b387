package dev.memoir.query.runtime.indexing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes vectors from the {@link EmbeddingPool} to a projection that is waiting for them. Its entries are then written
 * once, with their vectors, and not first without.
 */
final class VectorHandoff {

    /** The entries of one batch. */
    static final class Request {
        private final Set<String> open = new HashSet<>();
        private final Map<String, List<float[]>> vectors = new HashMap<>();
        private boolean closed;

        /** Takes an entry's vectors, or none if it could not be embedded. False if they have come too late. */
        private synchronized boolean offer(String key, @Nullable List<float[]> passages) {
            if (closed) {
                return false;
            }
            if (passages != null) {
                vectors.put(key, passages);
            }
            open.remove(key);
            if (open.isEmpty()) {
                notifyAll();
            }
            return true;
        }

        private synchronized void await(long nanos) {
            long deadline = System.nanoTime() + nanos;
            try {
                for (long left = nanos; !open.isEmpty() && left > 0; left = deadline - System.nanoTime()) {
                    TimeUnit.NANOSECONDS.timedWait(this, left);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private final Map<String, Request> requests = new ConcurrentHashMap<>();

    /**
     * @param start queues the entries for embedding, and returns how many nanoseconds to wait for them
     * @param write gets the vectors that came in time, and must put all entries into the index. Later vectors are held
     *     back until it has, since they can be attached only to an entry that is there
     */
    void collect(Set<String> keys, LongSupplier start, Consumer<Map<String, List<float[]>>> write) {
        Request request = new Request();
        request.open.addAll(keys);
        keys.forEach(key -> requests.put(key, request));
        try {
            long patience = start.getAsLong();
            synchronized (request) {
                request.await(patience);
                request.closed = true;
                write.accept(request.vectors);
            }
        } finally {
            keys.forEach(key -> requests.remove(key, request));
        }
    }

    /** Returns whether a projection has taken the vectors, which are null if the text could not be embedded. */
    boolean offer(String key, @Nullable List<float[]> passages) {
        Request request = requests.get(key);
        return request != null && request.offer(key, passages);
    }
}
