package dev.memoir.query.runtime.indexing;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.value.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** The jobs in memory. Tenants take turns, so one tenant's import delays another's write by one batch at most. */
final class FairEmbeddingQueue {

    static final int MAX_JOBS = 10_000;
    private static final long MAX_CHARACTERS = 16L << 20;
    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long YIELD_AFTER_SEARCH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** Each tenant's jobs. The tenant whose turn is next comes first. */
    private final Map<String, Deque<EmbeddingJob>> waiting = new LinkedHashMap<>();

    /** The keys of the jobs that are waiting or being embedded. */
    private final Set<String> keys = new HashSet<>();

    private final LongSupplier nanos;
    private long characters;
    private long offeredAt;
    private volatile long searchedAt;
    private boolean closed;

    FairEmbeddingQueue(LongSupplier nanos) {
        this.nanos = nanos;
        this.offeredAt = nanos.getAsLong() - IDLE_NANOS;
        this.searchedAt = nanos.getAsLong() - YIELD_AFTER_SEARCH_NANOS;
    }

    /** Refuses a job when the queue is full, but keeps room for one batch from a tenant that did not fill it. */
    synchronized boolean offer(EmbeddingJob job) {
        if (keys.contains(job.key())) {
            return true;
        }
        Deque<EmbeddingJob> own = waiting.getOrDefault(job.tenant(), new ArrayDeque<>());
        boolean full = keys.size() >= MAX_JOBS || characters >= MAX_CHARACTERS;
        if (full && (own.size() >= Limits.BATCH || characters >= 2 * MAX_CHARACTERS)) {
            return false;
        }
        own.add(job);
        waiting.putIfAbsent(job.tenant(), own);
        keys.add(job.key());
        characters += job.characters();
        offeredAt = nanos.getAsLong();
        notifyAll();
        return true;
    }

    /** Offers jobs together, so that a worker finds a whole batch. Returns false if any was refused. */
    synchronized boolean offerAll(List<EmbeddingJob> jobs) {
        return jobs.stream().filter(job -> !offer(job)).toList().isEmpty();
    }

    /** The length of the texts that are waiting or being embedded. */
    synchronized long characters() {
        return characters;
    }

    /** Whether a job came a moment ago, so that more may be about to. */
    synchronized boolean wasJustOffered() {
        return nanos.getAsLong() - offeredAt < IDLE_NANOS;
    }

    /** Makes the workers that yield to searches skip large imports for a moment. It never blocks. */
    void noteSearch() {
        searchedAt = nanos.getAsLong();
    }

    /**
     * Waits for the next tenant's jobs, and returns none once the queue is closed. During searches, a worker that
     * yields to them skips the tenants that have more than one write's worth of jobs.
     */
    synchronized List<EmbeddingJob> take(int most, boolean yieldsToSearches) throws InterruptedException {
        Optional<String> turn = nextTurn(yieldsToSearches);
        while (turn.isEmpty() && !closed) {
            // Nothing signals that searches have stopped, so a worker that yields has to poll.
            wait(waiting.isEmpty() ? 0 : TimeUnit.NANOSECONDS.toMillis(IDLE_NANOS));
            turn = nextTurn(yieldsToSearches);
        }
        if (closed) {
            return List.of();
        }
        String tenant = turn.orElseThrow();
        Deque<EmbeddingJob> own = requireNonNull(waiting.remove(tenant));
        List<EmbeddingJob> jobs = new ArrayList<>();
        while (jobs.size() < most && !own.isEmpty()) {
            jobs.add(own.remove());
        }
        if (!own.isEmpty()) {
            waiting.put(tenant, own);
        }
        return jobs;
    }

    private Optional<String> nextTurn(boolean yieldsToSearches) {
        boolean yielding = yieldsToSearches && nanos.getAsLong() - searchedAt < YIELD_AFTER_SEARCH_NANOS;
        return waiting.entrySet().stream()
                .filter(tenant -> !yielding || tenant.getValue().size() <= Limits.BATCH)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Forgets jobs that were taken, whether they succeeded or not. */
    synchronized void finish(Collection<EmbeddingJob> jobs) {
        for (EmbeddingJob job : jobs) {
            keys.remove(job.key());
            characters -= job.characters();
        }
    }

    synchronized boolean hasWaiting(String tenant) {
        return waiting.containsKey(tenant);
    }

    synchronized int size() {
        return keys.size();
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
