package dev.memoir.query.runtime.indexing;

import static java.util.Objects.requireNonNull;

import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.BoundedBatch;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Queues the entries that await vectors but are in no queue, as after a restart, an overflow, a failure or another
 * node's death. It scans them in order, so an entry that can never be embedded does not block later ones.
 */
final class PendingVectorScanner {

    private static final int PAGE = 100;
    private static final int LOW_WATER = 400;
    private static final int MAX_FAILING = 100;

    /** More than it takes to single out one bad text by halving a batch. */
    private static final int MAX_FAILURES_IN_A_ROW = 8;

    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    private final SearchIndex index;
    private final FairEmbeddingQueue queue;
    private final AtomicBoolean overflowed = new AtomicBoolean();
    private final AtomicBoolean failedInScan = new AtomicBoolean();
    private final Set<String> failingKeys = ConcurrentHashMap.newKeySet();
    private final AtomicInteger failuresInARow = new AtomicInteger();
    private volatile boolean stalled;
    private volatile BooleanSupplier hasSegments = () -> true;
    private volatile Predicate<String> runsHere = tenant -> true;

    /** Until this time it takes every tenant's entries: reads here wait, and only trying shows which will never be done. */
    private volatile long takesAllUntil = System.nanoTime();

    // Used by the one thread that calls refill.
    private boolean scanning = true;
    private long cursor = Long.MIN_VALUE;
    private long scanEndedAt;
    private Duration pause = SHORTEST_PAUSE;

    PendingVectorScanner(SearchIndex index, FairEmbeddingQueue queue) {
        this.index = index;
        this.queue = queue;
    }

    void limitTo(BooleanSupplier hasSegments, Predicate<String> runsHere) {
        this.hasSegments = hasSegments;
        this.runsHere = runsHere;
    }

    void noteOverflow() {
        overflowed.set(true);
    }

    void noteFailure() {
        failedInScan.set(true);
    }

    /** Records that no text can be embedded for now. */
    void noteStall() {
        stalled = true;
    }

    /** Counts failures in a row, since an embedder that passes the health check may still fail on every real text. */
    void noteAttempt(Collection<EmbeddingJob> jobs, boolean embedded) {
        if (embedded) {
            failuresInARow.set(0);
        } else if (!jobs.stream().map(EmbeddingJob::key).allMatch(failingKeys::contains)
                && failuresInARow.incrementAndGet() >= MAX_FAILURES_IN_A_ROW) {
            noteStall();
        }
    }

    /** Records jobs that fail while others succeed. They are retried, but catching up does not wait for them. */
    void noteFailing(Collection<EmbeddingJob> jobs) {
        if (failingKeys.size() >= MAX_FAILING) {
            noteStall();
        } else {
            jobs.forEach(job -> failingKeys.add(job.key()));
        }
    }

    void noteWritten(Collection<EmbeddingJob> jobs) {
        stalled = false;
        jobs.forEach(job -> failingKeys.remove(job.key()));
    }

    /** Starts a scan at once. After an outage, the back-off from its failures would only delay the vectors. */
    void noteRecovery() {
        failedInScan.set(false);
        overflowed.set(true);
    }

    /** Whether any of these entries awaits vectors that can be expected. */
    boolean isWorthWaitingFor(Clause entries) {
        long late = stalled ? 0 : index.count(Clause.all(Clause.has(IndexEntry.AWAITING), entries));
        if (late > 0) {
            overflowed.compareAndSet(false, !takesAll());
            takesAllUntil = System.nanoTime() + LONGEST_PAUSE.toNanos();
        }
        if (late == 0 || late > failingKeys.size()) {
            return late > 0;
        }
        return index.awaitingVectors(entries, (int) late).stream()
                .anyMatch(entry -> !failingKeys.contains(entry.key()));
    }

    /** Refills the queue, if a scan is running or due. */
    void refill() {
        if (!takesAll() && !hasSegments.getAsBoolean()) {
            return;
        }
        if (!scanning && due()) {
            scanning = true;
            cursor = Long.MIN_VALUE;
            overflowed.set(false);
            pause = failedInScan.getAndSet(false) ? min(pause.multipliedBy(2), LONGEST_PAUSE) : SHORTEST_PAUSE;
        }
        boolean more = scanning;
        while (more && queue.size() < LOW_WATER && !queue.isFull()) {
            more = queueNextPage();
        }
    }

    private boolean queueNextPage() {
        List<IndexEntry> entries = index.awaitingVectors(Clause.atLeast(Measure.FROM, cursor), PAGE);
        if (entries.isEmpty()) {
            scanning = false;
            scanEndedAt = System.nanoTime();
            return false;
        }
        boolean full = entries.size() == PAGE || BoundedBatch.isFull(entries, IndexEntry::bytes);
        for (IndexEntry entry : entries) {
            String tenant = entry.fields().tenant();
            if (takesAll() || runsHere.test(tenant)) {
                // Entries that share a full page's last time may be skipped, so the next scan starts at once.
                overflowed.compareAndSet(false, full);
                if (!queue.offer(new EmbeddingJob(tenant, entry.key(), requireNonNull(entry.textToEmbed())))) {
                    return false;
                }
            }
            cursor = entry.fields().measures().getOrDefault(Measure.FROM, 0L) + 1;
        }
        return true;
    }

    private boolean takesAll() {
        return takesAllUntil - System.nanoTime() > 0;
    }

    private boolean due() {
        Duration idle = Duration.ofNanos(System.nanoTime() - scanEndedAt);
        if (failedInScan.get()) {
            return idle.compareTo(pause) >= 0;
        }
        return overflowed.get() || idle.compareTo(LONGEST_PAUSE) >= 0;
    }

    private static Duration min(Duration one, Duration other) {
        return one.compareTo(other) <= 0 ? one : other;
    }
}
