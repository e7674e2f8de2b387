package dev.memoir.server.runtime.capacity;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.common.runtime.ReplyMeter;
import jakarta.servlet.ServletRequest;
import java.util.function.Supplier;

/**
 * What one request holds of the {@link Capacities}, until its reply is written. One thread uses it at a time. A method
 * that reserves something throws {@link Refusal.Unavailable} if there is no room in time.
 *
 * <p>A request gives up its turn before it waits for heap or for its client, so those that wait for a turn wait only
 * for work.
 */
public final class Reservation implements AutoCloseable {

    /** A body or a reply up to this size is not counted, and never waits. */
    public static final int FREE_BYTES = 256 * Limits.KB;

    private static final String ATTRIBUTE = Reservation.class.getName();

    /** One query may read several lists, each of up to an eighth of the heap. */
    private static final int HEAP_SHARE_OF_QUERY = 6;

    private final String tenant;
    private final Capacities capacities;
    private final SharedCapacity.Claim worker;
    private final SharedCapacity.Claim stream;
    private final SharedCapacity.Claim longWait;
    private final SharedCapacity.Claim body;
    private final SharedCapacity.Claim reply;

    private long replyCharacters;
    private boolean hasTurn;

    /** Whether the last query was heavy. The next one then takes a turn before it reads anything. */
    private boolean heavy;

    Reservation(String tenant, Capacities capacities) {
        this.tenant = tenant;
        this.capacities = capacities;
        this.worker = capacities.workers.claimFor(tenant);
        this.stream = capacities.streams.claimFor(tenant);
        this.longWait = capacities.longWaits.claimFor(tenant);
        this.body = capacities.bodies.claimFor(tenant);
        this.reply = capacities.replies.claimFor(tenant);
    }

    public static Reservation of(ServletRequest request) {
        return (Reservation) requireNonNull(request.getAttribute(ATTRIBUTE));
    }

    public void attachTo(ServletRequest request) {
        request.setAttribute(ATTRIBUTE, this);
    }

    public boolean isAnonymous() {
        return tenant.equals(Capacities.ANONYMOUS);
    }

    void takeWorker() {
        worker.resize(1);
    }

    /** For an upload or a download of any length. */
    public void takeStream() {
        stream.resize(1);
    }

    /** For a request that keeps its worker while a job runs. */
    public void takeLongWait() {
        longWait.resize(1);
    }

    /** Sets how much of the request's body is in the heap. */
    public void holdBody(long bytes) {
        endTurn();
        body.resize(counted(bytes));
    }

    /** Waits for one of the tenant's turns for heavy work. It ends with the next command or query. */
    public void takeTurn() {
        if (!hasTurn) {
            capacities.turns.take(tenant, this);
            hasTurn = true;
        }
    }

    /** Whether this is heavy work, and other tenants are active. */
    public boolean delaysOtherTenants() {
        return hasTurn && capacities.turns.isShared();
    }

    public void endTurn() {
        if (hasTurn) {
            hasTurn = false;
            capacities.turns.end(tenant, this);
        }
    }

    /** Runs a query, and keeps what it has read reserved. It is run again if it had to stop for a turn or for room. */
    public <R> R read(Class<?> kind, Supplier<R> query) {
        boolean wasSlow = capacities.turns.isShared() && capacities.slowQueries.wasSlow(tenant, kind);
        try {
            while (true) {
                if (heavy || wasSlow) {
                    takeTurn();
                }
                Attempt attempt = new Attempt();
                try {
                    return capacities.slowQueries.time(tenant, kind, () -> attempt.run(query));
                } catch (Refusal.Unavailable refusal) {
                    if (!attempt.stopped) {
                        throw refusal;
                    }
                    attempt.awaitRoom();
                }
            }
        } finally {
            endTurn();
            reply.tryResize(Math.min(reply.size(), counted(replyCharacters)));
        }
    }

    /**
     * Says that the results of the queries so far have been written or dropped.
     *
     * @param keptCharacters how much the request still holds of them
     */
    public void releaseRows(long keptCharacters) {
        replyCharacters = keptCharacters;
        reply.resize(counted(keptCharacters));
    }

    @Override
    public void close() {
        endTurn();
        reply.close();
        body.close();
        longWait.close();
        stream.close();
        worker.close();
    }

    private static long counted(long size) {
        return size > FREE_BYTES ? size : 0;
    }

    /** One run of a query. */
    private final class Attempt extends ReplyMeter {

        private long scanned;
        private long held;
        private boolean stopped;
        private boolean lackedRoom;

        <R> R run(Supplier<R> query) {
            heavy = false;
            R result = measure(query);
            replyCharacters += held;
            return result;
        }

        /** The query's whole size is not known yet. Doubling keeps the attempts few. */
        void awaitRoom() {
            if (lackedRoom) {
                endTurn();
                releaseRows(replyCharacters);
                reply.resize(replyCharacters + 2 * held);
            }
        }

        @Override
        public void hold(long characters) {
            scan(characters);
            held += characters;
            if (held > capacities.heapBytes / HEAP_SHARE_OF_QUERY) {
                throw new Refusal.TooLarge(
                        null, "The request would read more than a sixth of the server's heap. Ask for less");
            }
            long wanted = counted(replyCharacters + held);
            if (wanted > reply.size() && !reply.tryResize(wanted)) {
                lackedRoom = true;
                throw stop();
            }
        }

        @Override
        public void scan(long characters) {
            expect(characters);
            scanned += characters;
        }

        @Override
        public void expect(long characters) {
            if (scanned + characters > FREE_BYTES) {
                markHeavy();
            }
        }

        @Override
        public void markHeavy() {
            heavy = true;
            hasTurn = hasTurn || capacities.turns.tryTake(tenant, Reservation.this);
            if (!hasTurn) {
                throw stop();
            }
        }

        private Refusal stop() {
            stopped = true;
            return new Refusal.Unavailable("The query has to wait");
        }
    }
}
