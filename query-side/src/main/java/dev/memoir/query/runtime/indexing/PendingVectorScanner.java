package dev.memoir.query.runtime.indexing;

import static java.util.Objects.requireNonNull;

import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Finds the entries that await vectors and are in no queue: after a restart, an overflow, a failure, or another node's
 * death. It passes through them in order, so that one that can never be embedded blocks none behind it.
 */
final class PendingVectorScanner {

    private static final int PAGE = 100;
    private static final int LOW_WATER = 400;
    private static final int MOST_HOPELESS = 100;

    /** More than it takes to single out one bad text by halving a batch. */
    private static final int MOST_FAILURES_IN_A_ROW = 8;

    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    private final SearchIndex index;
    private final FairEmbeddingQueue queue;
    private final AtomicBoolean overflowed = new AtomicBoolean();
    private final AtomicBoolean failedInPass = new AtomicBoolean();
    private final Set<String> hopeless = ConcurrentHashMap.newKeySet();
    private final AtomicInteger failuresInARow = new AtomicInteger();
    private volatile boolean stalled;

    // Used by the one thread that calls refill.
    private boolean passing = true;
    private long cursor = Long.MIN_VALUE;
    private long passEndedAt;
    private Duration pause = SHORTEST_PAUSE;

    PendingVectorScanner(SearchIndex index, FairEmbeddingQueue queue) {
        this.index = index;
        this.queue = queue;
    }

    void noteOverflow() {
        overflowed.set(true);
    }

    void noteFailure() {
        failedInPass.set(true);
    }

    /** No vectors can be made for now, of whatever text. */
    void noteStall() {
        stalled = true;
    }

    /** An embedder that answers a probe may still fail on every real text. */
    void noteAttempt(Collection<EmbeddingJob> jobs, boolean embedded) {
        if (embedded) {
            failuresInARow.set(0);
        } else if (!jobs.stream().map(EmbeddingJob::key).allMatch(hopeless::contains)
                && failuresInARow.incrementAndGet() >= MOST_FAILURES_IN_A_ROW) {
            noteStall();
        }
    }

    /** These fail while others succeed. They are tried again, but nobody waits for them. */
    void noteHopeless(Collection<EmbeddingJob> jobs) {
        if (hopeless.size() >= MOST_HOPELESS) {
            noteStall();
        } else {
            jobs.forEach(job -> hopeless.add(job.key()));
        }
    }

    void noteDelivered(Collection<EmbeddingJob> jobs) {
        stalled = false;
        jobs.forEach(job -> hopeless.remove(job.key()));
    }

    /** After a store's outage, the pause that its failures built up would only keep the vectors late. */
    void noteRecovery() {
        failedInPass.set(false);
        overflowed.set(true);
    }

    /** Whether any of these entries awaits vectors that can be expected. */
    boolean isWorthWaitingFor(Clause entries) {
        long late = stalled ? 0 : index.count(Clause.all(Clause.has(IndexEntry.AWAITING), entries));
        if (late == 0 || late > hopeless.size()) {
            return late > 0;
        }
        return index.awaiting(entries, (int) late).stream().anyMatch(entry -> !hopeless.contains(entry.key()));
    }

    /** Tops the queue up, if a pass is under way or due. */
    void refill() {
        if (!passing && due()) {
            passing = true;
            cursor = Long.MIN_VALUE;
            overflowed.set(false);
            pause = failedInPass.getAndSet(false) ? min(pause.multipliedBy(2), LONGEST_PAUSE) : SHORTEST_PAUSE;
        }
        boolean more = passing;
        while (more && queue.size() < LOW_WATER) {
            more = queueNextPage();
        }
    }

    private boolean queueNextPage() {
        List<IndexEntry> entries = index.awaiting(Clause.atLeast(Measure.FROM, cursor), PAGE);
        if (entries.isEmpty()) {
            passing = false;
            passEndedAt = System.nanoTime();
            return false;
        }
        // Entries that share the last time of a full page may be left for the next pass, which then starts at once.
        overflowed.compareAndSet(false, entries.size() == PAGE);
        for (IndexEntry entry : entries) {
            if (!queue.offer(new EmbeddingJob(entry.facets().tenant(), entry.key(), requireNonNull(entry.awaited())))) {
                return false;
            }
            cursor = entry.facets().measures().getOrDefault(Measure.FROM, 0L) + 1;
        }
        return true;
    }

    private boolean due() {
        Duration rested = Duration.ofNanos(System.nanoTime() - passEndedAt);
        if (failedInPass.get()) {
            return rested.compareTo(pause) >= 0;
        }
        return overflowed.get() || rested.compareTo(LONGEST_PAUSE) >= 0;
    }

    private static Duration min(Duration one, Duration other) {
        return one.compareTo(other) <= 0 ? one : other;
    }
}
