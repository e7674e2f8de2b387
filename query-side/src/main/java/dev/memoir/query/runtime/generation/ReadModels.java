package dev.memoir.query.runtime.generation;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.Status;
import dev.memoir.common.port.EventLog;
import dev.memoir.query.runtime.indexing.VectorCache;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Where query handlers get the read stores: it gives the generation that answers queries, and reports its status. */
@Component
public final class ReadModels implements SmartLifecycle {

    private final RebuildCoordinator coordinator;
    private final EventLog log;
    private final InstantSource clock;
    private volatile boolean running;
    private volatile boolean stopping;

    ReadModels(RebuildCoordinator coordinator, EventLog log, InstantSource clock) {
        this.coordinator = coordinator;
        this.log = log;
        this.clock = clock;
    }

    /** The stores to read from. One query uses one generation throughout. */
    public Generation current() {
        return coordinator.openGenerations().current();
    }

    /** The generations that a write must show in: the current one and, around a switch, the next or previous one. */
    public List<Generation> generationsToAwait() {
        return coordinator.openGenerations().generationsToAwait(clock);
    }

    /** Runs work on a temporary generation that replays the log from its start, and drops it afterwards. */
    public <T> T withReplay(Function<Generation, T> work) {
        Generation replay = coordinator
                .openScratch()
                .orElseThrow(() -> new Refusal.Conflict("This node is replaying the log for another request"));
        try {
            return work.apply(replay);
        } finally {
            coordinator.closeScratch();
        }
    }

    /** Whether both stores are up, and have caught up since the last start, outage or reset. */
    public boolean caughtUp() {
        return current().isCaughtUp();
    }

    /** A message for each read store that is down. It names the store, but not its address. */
    public List<String> outages() {
        return current().outages();
    }

    /**
     * Removes deleted rows from the files of all generations and of the cache. False while a generation is behind the
     * position or not yet dropped.
     */
    public boolean scrub(long position, VectorCache cache) {
        return coordinator.withAllOpen(generations -> {
            if (!generations.stream().allMatch(each -> each.stillShows(position))) {
                return false;
            }
            Stream<BooleanSupplier> stores = generations.stream()
                    .flatMap(generation -> generation.stores().stream())
                    .map(store -> () -> store.scrub(this::isStopping));
            return Scrubs.runTogether(Stream.concat(stores, Stream.of(() -> cache.scrub(this::isStopping)))
                            .toList())
                    && generations.stream().allMatch(each -> each.stillShows(position));
        });
    }

    /** Whether the server has begun to shut down, so that long work on the stores should end. */
    public boolean isStopping() {
        return stopping;
    }

    /** This comes before the web server and Axon wait for the work that is running. */
    @EventListener(ContextClosedEvent.class)
    void noteShutdown() {
        stopping = true;
    }

    /** The time by which a query tells what has expired. */
    public Instant now() {
        return clock.instant();
    }

    /** The status of the current generation's processors, then those of a rebuild that any node has started. */
    public List<Status.Projection> statusWithRebuild() {
        coordinator.openNewest();
        OpenGenerations openGenerations = coordinator.openGenerations();
        long head = log.head();
        List<Status.Projection> status =
                new ArrayList<>(openGenerations.current().status(head));
        openGenerations
                .successor()
                .ifPresent(next -> next.status(head)
                        .forEach(each -> status.add(new Status.Projection(
                                each.name(), each.position(), each.lag(), true, each.failure()))));
        return status;
    }

    /** The status of the current generation's processors. */
    public List<Status.Projection> status() {
        return current().status(log.head());
    }

    @Override
    public void start() {
        coordinator.start();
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
