package dev.memoir.query.runtime.generation;

import dev.memoir.api.value.Micros;
import dev.memoir.common.port.EventLog;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * A generation on its way to answering reads. A write that was answered must show in it by then, so it goes in three
 * steps: it catches up; writes begin to wait for it too; and it takes in every write that did not.
 */
final class GenerationSwitch {
    /** So few events that a write which waits for them is not kept long. */
    private static final int NEARLY_THERE = 256;

    private record Goal(long position, Instant time) {}

    private final Generation successor;
    private final EventLog log;
    private final InstantSource clock;
    private final Duration notice;
    private volatile @Nullable Instant awaitedSince;
    private @Nullable Goal goal;

    /** @param notice how long it takes for every other node to have taken a step too */
    GenerationSwitch(Generation successor, EventLog log, InstantSource clock, Duration notice) {
        this.successor = successor;
        this.log = log;
        this.clock = clock;
        this.notice = notice;
    }

    Generation successor() {
        return successor;
    }

    /** Whether writes wait for the successor. */
    boolean awaited() {
        return awaitedSince != null;
    }

    /** Takes the steps that are due, and tells whether the successor may now replace a generation. One thread calls it. */
    boolean advance(Generation predecessor) {
        if (successor.stuck() || !successor.complete()) {
            awaitedSince = null;
            goal = null;
            return false;
        }
        if (awaitedSince == null && successor.shows(log.head() - NEARLY_THERE)) {
            awaitedSince = clock.instant();
        }
        Instant since = awaitedSince;
        if (goal == null && since != null && !clock.instant().isBefore(since.plus(notice))) {
            goal = new Goal(log.head(), clock.instant());
        }
        return goal != null && successor.shows(goal.position()) && hasVectorsOf(predecessor, goal.time());
    }

    /** A text that cannot be embedded awaits its vectors in both, and must not hold the rebuild up for ever. */
    private boolean hasVectorsOf(Generation predecessor, Instant time) {
        Clause earlier = Clause.atMost(Measure.FROM, Micros.of(time));
        long late = successor.awaiting(earlier);
        return late == 0 || late <= predecessor.awaiting(earlier);
    }
}
