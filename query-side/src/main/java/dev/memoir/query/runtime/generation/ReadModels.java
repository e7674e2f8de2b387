package dev.memoir.query.runtime.generation;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.Status;
import dev.memoir.common.port.EventLog;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** The read side as a whole: the generation that answers queries, and how it is doing. */
@Component
public final class ReadModels implements SmartLifecycle {

    private final RebuildCoordinator succession;
    private final EventLog log;
    private final InstantSource clock;
    private volatile boolean running;

    ReadModels(RebuildCoordinator succession, EventLog log, InstantSource clock) {
        this.succession = succession;
        this.log = log;
        this.clock = clock;
    }

    /** The stores to read from. One query uses one generation throughout. */
    public Generation current() {
        return succession.lineup().current();
    }

    /** The generations that a write must show in: the current one, and around a switch, the one on its other side. */
    public List<Generation> readable() {
        return succession.lineup().readable(clock);
    }

    /** Lends out a generation that is being filled from the start of the log, and drops it afterwards. */
    public <T> T withReplay(Function<Generation, T> work) {
        Generation replay = succession
                .openScratch()
                .orElseThrow(() -> new Refusal.Conflict("This node is replaying the log for another request"));
        try {
            return work.apply(replay);
        } finally {
            succession.closeScratch();
        }
    }

    /** Whether both stores answer reads: they are up, and have caught up since the start, an outage or being emptied. */
    public boolean caughtUp() {
        return current().complete();
    }

    /** Why read stores cannot be asked, in words that name them and hold no address. */
    public List<String> outages() {
        return current().outages();
    }

    /**
     * Clears every generation's files of deleted rows.
     *
     * @return false while one does not show the log up to a position, or has yet to be dropped
     */
    public boolean scrub(long position) {
        return succession.withAllOpen(
                generations -> generations.stream().allMatch(generation -> generation.shows(position))
                        && generations.stream().allMatch(generation -> generation.scrub(position)));
    }

    /** The time by which a query tells what has expired. */
    public Instant now() {
        return clock.instant();
    }

    /** Of the current generation, and then of one that is being filled, whichever node was asked to begin it. */
    public List<Status.Projection> statusWithRebuild() {
        succession.adopt();
        OpenGenerations lineup = succession.lineup();
        long head = log.head();
        List<Status.Projection> status = new ArrayList<>(lineup.current().status(head));
        lineup.successor()
                .ifPresent(next -> next.status(head)
                        .forEach(each -> status.add(new Status.Projection(
                                each.name(), each.position(), each.lag(), true, each.failure()))));
        return status;
    }

    /** Of the current generation. */
    public List<Status.Projection> status() {
        return current().status(log.head());
    }

    @Override
    public void start() {
        succession.start();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Starts before the web server. */
    @Override
    public int getPhase() {
        return 0;
    }
}
