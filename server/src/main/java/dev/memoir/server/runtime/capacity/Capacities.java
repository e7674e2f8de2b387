package dev.memoir.server.runtime.capacity;

import java.time.Duration;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** All that the requests on this node share. */
@Component
public final class Capacities {

    /** The tenant of the requests that have no key. */
    public static final String ANONYMOUS = "";

    private static final Duration MAX_WAIT = Duration.ofSeconds(30);
    private static final Duration MAX_WAIT_FOR_STREAM = Duration.ofSeconds(2);

    /** A body takes several times its size in heap, and so does a reply while it is being built. */
    private static final int HEAP_SHARE = 16;

    final SharedCapacity workers;
    final SharedCapacity streams;
    final SharedCapacity longWaits;
    final SharedCapacity bodies;
    final SharedCapacity replies;
    final HeavyWorkTurns turns;
    final SlowQueries slowQueries = new SlowQueries();
    final long heapBytes;

    @Autowired
    Capacities(@Value("${server.tomcat.threads.max}") int threads) {
        this(threads, Runtime.getRuntime().maxMemory(), Runtime.getRuntime().availableProcessors(), MAX_WAIT);
    }

    /** A fifth of the threads are no workers. They answer health checks and refusals, and skip unread bodies. */
    Capacities(int threads, long heapBytes, int cores, Duration maxWait) {
        int workerThreads = Math.max(2, threads * 4 / 5);
        this.heapBytes = heapBytes;
        this.workers = SharedCapacity.of(
                workerThreads, Duration.ZERO, "This tenant has too many requests in progress. Try again shortly");
        this.streams = SharedCapacity.of(
                Math.max(2, workerThreads / 8),
                MAX_WAIT_FOR_STREAM,
                "This tenant has too many exports, imports and backups in progress. Try again shortly");
        this.longWaits = SharedCapacity.of(
                Math.max(2, workerThreads / 2),
                Duration.ZERO,
                "This tenant has too many requests that wait for their facts. Try again shortly, or do not wait");
        this.bodies = SharedCapacity.withOneOversizeClaim(
                heapBytes / HEAP_SHARE, maxWait, "The server is busy with other large requests. Try again shortly");
        this.replies = SharedCapacity.withOneOversizeClaim(
                heapBytes / HEAP_SHARE, maxWait, "The server is busy with other large replies. Try again shortly");
        this.turns = new HeavyWorkTurns(cores, maxWait);
    }

    /**
     * Reserves a worker for a request.
     *
     * @throws Refusal.Unavailable at once, if the tenant holds its share of them
     */
    public Reservation admit(String tenant) {
        if (!tenant.equals(ANONYMOUS)) {
            turns.noteRequestOf(tenant);
        }
        Reservation reservation = reservationFor(tenant);
        reservation.takeWorker();
        return reservation;
    }

    /** For work that has a thread of its own. */
    public Reservation reservationFor(String tenant) {
        return new Reservation(tenant, this);
    }
}
