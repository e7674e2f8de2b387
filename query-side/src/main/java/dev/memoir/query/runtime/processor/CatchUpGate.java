package dev.memoir.query.runtime.processor;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.EventLog;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a read store from answering until it has caught up. After a start, an outage or a reset of the store, it must
 * first reach the position that the log had then. Each node decides this for itself, from the store's checkpoints.
 */
public final class CatchUpGate {
    /** How long a restart waits for vectors: enough to redo what a crash lost, but not for a whole import. */
    private static final Duration LONGEST_WAIT_AFTER_RESTART = Duration.ofSeconds(5);

    /** @param time if present, the entries up to this time must also have their vectors */
    private record Goal(long position, Optional<Instant> time) {}

    private final LongSupplier position;
    private final Predicate<Instant> vectorsReadyUpTo;
    private final EventLog log;
    private final InstantSource clock;
    private final Semaphore retryPermit = new Semaphore(1);

    private volatile long lastPosition = EventLog.START;
    private volatile boolean needsNewGoal = true;

    /** Set after a start or an emptied store. After a brief outage, reads do not wait for an import's vectors. */
    private volatile boolean mustAwaitVectors = true;

    private volatile boolean resumed;

    private final AtomicReference<@Nullable Goal> goal = new AtomicReference<>();
    private volatile Refusal.@Nullable Unavailable outage;

    /** @param vectorsReadyUpTo whether the entries up to a time have their vectors; always true for the views */
    public CatchUpGate(LongSupplier position, Predicate<Instant> vectorsReadyUpTo, EventLog log, InstantSource clock) {
        this.position = position;
        this.vectorsReadyUpTo = vectorsReadyUpTo;
        this.log = log;
        this.clock = clock;
    }

    /** Records, before the processor starts, that the store has caught up before. */
    public void resume() {
        try {
            resumed = position() > EventLog.START;
        } catch (Refusal.Unavailable down) {
            resumed = false;
        }
    }

    /** @throws Refusal.Unavailable if the store is down */
    public long position() {
        long before = lastPosition;
        long now = noting(position::getAsLong);
        synchronized (this) {
            if (now < before && now == EventLog.START) {
                mustAwaitVectors = true;
                resumed = false;
            }
            needsNewGoal |= now < before;
            lastPosition = now < before ? now : Math.max(lastPosition, now);
        }
        return now;
    }

    boolean isDown() {
        return outage != null;
    }

    /** Reads from the store, and notes an outage. During one, one caller at a time tries again, and the others are refused. */
    <T> T noting(Supplier<T> read) {
        Refusal.Unavailable known = outage;
        if (known != null && !retryPermit.tryAcquire()) {
            throw known;
        }
        try {
            T result = read.get();
            outage = null;
            return result;
        } catch (Refusal.Unavailable down) {
            needsNewGoal = true;
            outage = down;
            throw down;
        } finally {
            if (known != null) {
                retryPermit.release();
            }
        }
    }

    /** Whether the store has reached a position. It asks the store only if the last known position is not enough. */
    public boolean hasReached(long wanted) {
        return (!needsNewGoal && lastPosition >= wanted) || position() >= wanted;
    }

    /** @throws Refusal.Unavailable if the store is down */
    public boolean isCaughtUp() {
        long now = position();
        if (needsNewGoal && !setGoal(now)) {
            return false;
        }
        Goal next = goal.get();
        if (next != null && now >= next.position() && next.time().stream().allMatch(this::vectorsReady)) {
            goal.compareAndSet(next, null);
            return true;
        }
        return next == null;
    }

    private boolean vectorsReady(Instant time) {
        return (resumed && clock.instant().isAfter(time.plus(LONGEST_WAIT_AFTER_RESTART)))
                || vectorsReadyUpTo.test(time);
    }

    /** Returns false if the store is ahead of the log, as after a restore. Its processor will then empty it. */
    private synchronized boolean setGoal(long now) {
        long head = log.head();
        if (needsNewGoal && now <= head) {
            Optional<Instant> unmet = Optional.ofNullable(goal.get()).flatMap(Goal::time);
            goal.set(new Goal(head, mustAwaitVectors ? Optional.of(clock.instant()) : unmet));
            mustAwaitVectors = false;
            needsNewGoal = false;
        }
        return !needsNewGoal;
    }

    public void require() {
        if (!isCaughtUp()) {
            throw new Refusal.Unavailable("The read stores are catching up with the log. Try again shortly");
        }
    }
}
