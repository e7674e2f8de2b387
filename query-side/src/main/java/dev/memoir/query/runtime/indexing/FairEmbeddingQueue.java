package dev.memoir.query.runtime.indexing;

import dev.memoir.api.value.Limits;
import dev.memoir.common.runtime.RoundRobinQueue;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * The jobs in memory. Tenants take turns, and a turn is a batch of short texts or one step of a long one. So a write
 * waits for about one call of the model for each other tenant, and for one for its own tenant's long texts.
 */
final class FairEmbeddingQueue {
    static final int MAX_JOBS = 10_000;
    static final long MAX_CHARACTERS = 8L << 20;

    /** About one passage. A turn has this many characters for each text that the model takes at once. */
    private static final int CHARACTERS_PER_TEXT = 1000;

    /** With more than this waiting, or more than one batch of memories, a tenant counts as importing. */
    private static final int CHARACTERS_PER_WRITE = 64 * Limits.KB;

    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long YIELD_AFTER_SEARCH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** A tenant's short texts, or its long ones. */
    private record Lane(String tenant, boolean isLong) {}

    private final RoundRobinQueue<Lane, EmbeddingJob> waiting = new RoundRobinQueue<>();

    /** The keys of the jobs that are waiting or being embedded. */
    private final Set<String> keys = new HashSet<>();

    /** The length of those jobs' texts. */
    private final Map<Lane, Long> charactersByLane = new HashMap<>();

    private final int batchSize;
    private final LongSupplier nanos;
    private long characters;
    private long offeredAt;
    private volatile long searchedAt;
    private boolean closed;

    /** @param batchSize how many texts the model takes at once */
    FairEmbeddingQueue(int batchSize, LongSupplier nanos) {
        this.batchSize = batchSize;
        this.nanos = nanos;
        this.offeredAt = nanos.getAsLong() - IDLE_NANOS;
        this.searchedAt = nanos.getAsLong() - YIELD_AFTER_SEARCH_NANOS;
    }

    /** Whether a job takes several turns. */
    boolean isLong(EmbeddingJob job) {
        return job.characters() > charactersPerTurn();
    }

    /** Refuses a job when the queue is full, but keeps as much room again for the tenants that are not importing. */
    synchronized boolean offer(EmbeddingJob job) {
        if (keys.contains(job.key())) {
            return true;
        }
        Lane lane = laneOf(job);
        if (isFull() && (isImporting(lane) || keys.size() >= 2 * MAX_JOBS || characters >= 2 * MAX_CHARACTERS)) {
            return false;
        }
        waiting.add(lane, job);
        keys.add(job.key());
        count(job, 1);
        offeredAt = nanos.getAsLong();
        notifyAll();
        return true;
    }

    /** Offers jobs together, so that a worker finds a whole batch. Returns false if any was refused. */
    synchronized boolean offerAll(List<EmbeddingJob> jobs) {
        return jobs.stream().filter(job -> !offer(job)).toList().isEmpty();
    }

    /** Returns a long job after one of its steps. It comes before its tenant's other long jobs. */
    synchronized void putBack(EmbeddingJob job) {
        waiting.putBack(laneOf(job), job);
        notifyAll();
    }

    /** About how much text is embedded until these jobs would be done, with their own. */
    synchronized long charactersUntilDone(List<EmbeddingJob> jobs) {
        Map<Lane, Long> after = new HashMap<>(charactersByLane);
        jobs.forEach(job -> after.merge(laneOf(job), (long) job.characters(), Long::sum));
        long longestOwn = jobs.stream()
                .mapToLong(job -> after.getOrDefault(laneOf(job), 0L))
                .max()
                .orElse(0);
        long most = Math.max(longestOwn, charactersPerTurn());
        return after.values().stream().mapToLong(each -> Math.min(each, most)).sum();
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
     * Waits for the next turn's jobs, and returns none once the queue is closed. During searches, a worker that yields
     * to them skips the tenants that are importing.
     */
    synchronized List<EmbeddingJob> take(boolean yieldsToSearches) throws InterruptedException {
        Optional<Lane> turn = nextTurn(yieldsToSearches);
        while (turn.isEmpty() && !closed) {
            // Nothing signals that searches have stopped, so a worker that yields has to poll.
            wait(waiting.keys().isEmpty() ? 0 : TimeUnit.NANOSECONDS.toMillis(IDLE_NANOS));
            turn = nextTurn(yieldsToSearches);
        }
        return closed ? List.of() : waiting.take(turn.orElseThrow(), jobsThatFit(turn.orElseThrow()));
    }

    private int jobsThatFit(Lane lane) {
        int jobs = 0;
        long length = 0;
        for (EmbeddingJob job : waiting.itemsOf(lane)) {
            length += job.characters();
            if (jobs == batchSize || length > charactersPerTurn()) {
                break;
            }
            jobs++;
        }
        return Math.max(1, jobs);
    }

    private Optional<Lane> nextTurn(boolean yieldsToSearches) {
        boolean yielding = yieldsToSearches && nanos.getAsLong() - searchedAt < YIELD_AFTER_SEARCH_NANOS;
        return waiting.keys().stream()
                .filter(lane -> !yielding || !isImporting(lane))
                .findFirst();
    }

    /** Forgets jobs that were taken, whether they succeeded or not. */
    synchronized void finish(Collection<EmbeddingJob> jobs) {
        for (EmbeddingJob job : jobs) {
            keys.remove(job.key());
            count(job, -1);
        }
    }

    /** Whether more jobs like this one wait for the same tenant. */
    synchronized boolean hasWaitingBehind(EmbeddingJob job) {
        return waiting.keys().contains(laneOf(job));
    }

    synchronized int size() {
        return keys.size();
    }

    synchronized boolean isFull() {
        return keys.size() >= MAX_JOBS || characters >= MAX_CHARACTERS;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    private boolean isImporting(Lane lane) {
        return waiting.itemsOf(lane).size() > Limits.BATCH
                || charactersByLane.getOrDefault(lane, 0L) > CHARACTERS_PER_WRITE;
    }

    private void count(EmbeddingJob job, int sign) {
        long change = (long) sign * job.characters();
        characters += change;
        charactersByLane.merge(laneOf(job), change, (before, more) -> before + more == 0 ? null : before + more);
    }

    private Lane laneOf(EmbeddingJob job) {
        return new Lane(job.tenant(), isLong(job));
    }

    private int charactersPerTurn() {
        return batchSize * CHARACTERS_PER_TEXT;
    }
}
