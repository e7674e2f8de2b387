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
 * Decides when a rebuilt generation may take over reads. It must show every acknowledged write by then, so there are
 * three steps: it nearly catches up, new writes start to wait for it too, and it applies all earlier writes.
 */
final class GenerationSwitch {
    /** Writes start to wait for the successor once it is within this many events of the head of the log. */
    private static final int NEARLY_THERE = 256;

    private record Goal(long position, Instant time) {}

    private final Generation successor;
    private final EventLog log;
    private final InstantSource clock;
    private final Duration clusterDelay;
    private volatile @Nullable Instant writesWaitSince;
    private @Nullable Goal goal;

    /** @param clusterDelay how long it takes until every other node has taken the same step */
    GenerationSwitch(Generation successor, EventLog log, InstantSource clock, Duration clusterDelay) {
        this.successor = successor;
        this.log = log;
        this.clock = clock;
        this.clusterDelay = clusterDelay;
    }

    Generation successor() {
        return successor;
    }

    boolean isAwaitedByWrites() {
        return writesWaitSince != null;
    }

    /** Takes the steps that are due, and tells whether the successor may take over now. Only one thread calls this. */
    boolean advance(Generation predecessor) {
        if (successor.isFailing() || !successor.isCaughtUp()) {
            writesWaitSince = null;
            goal = null;
            return false;
        }
        if (writesWaitSince == null && successor.hasReached(log.head() - NEARLY_THERE)) {
            writesWaitSince = clock.instant();
        }
        Instant since = writesWaitSince;
        if (goal == null && since != null && !clock.instant().isBefore(since.plus(clusterDelay))) {
            goal = new Goal(log.head(), clock.instant());
        }
        return goal != null && successor.hasReached(goal.position()) && hasVectorsOf(predecessor, goal.time());
    }

    /** A text that cannot be embedded awaits its vectors in both, and must not hold the rebuild up for ever. */
    private boolean hasVectorsOf(Generation predecessor, Instant time) {
        Clause earlier = Clause.atMost(Measure.FROM, Micros.of(time));
        long late = successor.awaitingVectors(earlier);
        return late == 0 || late <= predecessor.awaitingVectors(earlier);
    }
}
