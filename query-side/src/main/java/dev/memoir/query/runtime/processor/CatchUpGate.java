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
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a read store may answer. After a start, after an outage and after it went back, as when it was emptied, it
 * first has to reach the point where the log then stood. Every node judges that for itself, from the store's position.
 */
public final class CatchUpGate {
    /** Enough to redo what a crash undid. A longer wait would be for one tenant's import, at everyone's cost. */
    private static final Duration AFTER_A_RESTART = Duration.ofSeconds(5);

    /** @param time up to which the work outside the processor must be done too */
    private record Goal(long position, Optional<Instant> time) {}

    private final LongSupplier position;
    private final Predicate<Instant> settledUpTo;
    private final EventLog log;
    private final InstantSource clock;
    private final Semaphore probe = new Semaphore(1);

    private volatile long seen = EventLog.START;
    private volatile boolean inDoubt = true;

    /** Set by a start and by an empty store. After a mere hiccup, one tenant's import must not hold up everyone's reads. */
    private volatile boolean fromNothing = true;

    private volatile boolean resumed;

    private final AtomicReference<@Nullable Goal> goal = new AtomicReference<>();
    private volatile Refusal.@Nullable Unavailable outage;

    /** @param settledUpTo whether the work that follows the events up to a time, outside the processor, is done */
    public CatchUpGate(LongSupplier position, Predicate<Instant> settledUpTo, EventLog log, InstantSource clock) {
        this.position = position;
        this.settledUpTo = settledUpTo;
        this.log = log;
        this.clock = clock;
    }

    /** Says, before the processor starts, that the store was complete once. */
    public void resume() {
        try {
            resumed = position() > EventLog.START;
        } catch (Refusal.Unavailable down) {
            resumed = false;
        }
    }

    /** @throws Refusal.Unavailable if the store is down */
    public long position() {
        long before = seen;
        long now = ask();
        synchronized (this) {
            if (now < before && now == EventLog.START) {
                fromNothing = true;
                resumed = false;
            }
            inDoubt |= now < before;
            seen = now < before ? now : Math.max(seen, now);
        }
        return now;
    }

    /** A store that hangs keeps one caller waiting at a time, and the others are refused at once. */
    private long ask() {
        Refusal.Unavailable known = outage;
        if (known != null && !probe.tryAcquire()) {
            throw known;
        }
        try {
            long now = position.getAsLong();
            outage = null;
            return now;
        } catch (Refusal.Unavailable down) {
            inDoubt = true;
            outage = down;
            throw down;
        } finally {
            if (known != null) {
                probe.release();
            }
        }
    }

    /** Asks the store only if its last answer does not settle the matter. */
    public boolean shows(long wanted) {
        return (!inDoubt && seen >= wanted) || position() >= wanted;
    }

    /** @throws Refusal.Unavailable if the store is down */
    public boolean complete() {
        long now = position();
        if (inDoubt && !setGoal(now)) {
            return false;
        }
        Goal next = goal.get();
        if (next != null && now >= next.position() && next.time().stream().allMatch(this::settled)) {
            goal.compareAndSet(next, null);
            return true;
        }
        return next == null;
    }

    private boolean settled(Instant time) {
        return (resumed && clock.instant().isAfter(time.plus(AFTER_A_RESTART))) || settledUpTo.test(time);
    }

    /** Fails if the store is ahead of the log, as after a restore. Its processor will empty it. */
    private synchronized boolean setGoal(long now) {
        long head = log.head();
        if (inDoubt && now <= head) {
            Optional<Instant> unmet = Optional.ofNullable(goal.get()).flatMap(Goal::time);
            goal.set(new Goal(head, fromNothing ? Optional.of(clock.instant()) : unmet));
            fromNothing = false;
            inDoubt = false;
        }
        return !inDoubt;
    }

    public void require() {
        if (!complete()) {
            throw new Refusal.Unavailable("The read stores are catching up with the log. Try again shortly");
        }
    }
}
