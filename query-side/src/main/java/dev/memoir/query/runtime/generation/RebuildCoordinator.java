package dev.memoir.query.runtime.generation;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.GenerationRegistry;
import dev.memoir.common.port.GenerationRegistry.Line;
import dev.memoir.query.port.ReadStores;
import dev.memoir.query.runtime.processor.SegmentClaims;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axonframework.common.AxonThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Keeps this node's generations in step with the ledger: it fills a new one beside the one that answers, switches when
 * that has caught up, and closes the old. Generations are opened, closed and dropped under this object's lock.
 */
@Component
final class RebuildCoordinator implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RebuildCoordinator.class);
    private static final long STEP_EVERY_MILLIS = 500;

    /** Four of another node's steps. */
    private static final Duration NOTICE = Duration.ofSeconds(2);

    private static final Duration LONGEST_QUERY = Duration.ofSeconds(5);

    private final GenerationFactory generations;
    private final GenerationRegistry ledger;
    private final UnusedGenerationCleaner leftovers;
    private final EventLog log;
    private final InstantSource clock;
    private final Duration notice;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(new AxonThreadFactory("succession"));
    private final Set<Generation> scratch = new HashSet<>();
    private volatile OpenGenerations lineup;
    private volatile int newestOpen;
    private int knownBuilt;
    private boolean running;

    RebuildCoordinator(
            GenerationFactory generations,
            GenerationRegistry ledger,
            ReadStores stores,
            SegmentClaims claims,
            EventLog log,
            InstantSource clock) {
        this.generations = generations;
        this.ledger = ledger;
        this.leftovers = new UnusedGenerationCleaner(stores, claims, ledger);
        this.log = log;
        this.clock = clock;
        this.notice = claims.shared() ? NOTICE : Duration.ZERO;
        ledger.ensure(generations.recipe());
        List<Line> lines = ledger.lines();
        // After a change of model the stores that were built are of no use here, and reads wait for the new ones.
        this.newestOpen = lines.stream()
                .filter(Line::built)
                .findFirst()
                .filter(this::ours)
                .or(() -> newestOurs(lines))
                .orElseThrow()
                .number();
        this.lineup = new OpenGenerations(generations.open(Integer.toString(newestOpen)), null, List.of());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
    synchronized void start() {
        running = true;
        if (ledger.lines().stream().anyMatch(line -> line.built() && line.number() == newestOpen)) {
            lineup.current().resume();
        } else {
            lineup.current().start();
        }
        adopt();
        thread.scheduleWithFixedDelay(this::step, 0, STEP_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }

    OpenGenerations lineup() {
        return lineup;
    }

    /** Begins to fill the ledger's newest generation, if that is news. */
    void adopt() {
        newestOurs(ledger.lines()).filter(line -> line.number() > newestOpen).ifPresent(this::fill);
    }

    /** Works on all generations, while none is opened or closed. False if there is one that this node has not open. */
    synchronized boolean withAllOpen(Predicate<List<Generation>> work) {
        if (leftovers.existBeside(openNames())) {
            leftovers.expect();
            return false;
        }
        return work.test(open());
    }

    private List<Generation> open() {
        return Stream.concat(lineup.all().stream(), scratch.stream()).toList();
    }

    private Set<String> openNames() {
        return open().stream().map(Generation::name).collect(Collectors.toSet());
    }

    /** Nothing, while there is one already. */
    synchronized Optional<Generation> openScratch() {
        if (!running || !scratch.isEmpty()) {
            return Optional.empty();
        }
        Generation replay = generations.openScratch();
        scratch.add(replay);
        replay.start();
        return Optional.of(replay);
    }

    synchronized void closeScratch() {
        scratch.forEach(generations::discardScratch);
        scratch.clear();
    }

    private synchronized void fill(Line line) {
        if (running && line.number() > newestOpen) {
            Generation next = generations.open(Integer.toString(line.number()));
            lineup = lineup.filling(new GenerationSwitch(next, log, clock, notice), clock.instant());
            newestOpen = line.number();
            next.start();
            LOG.info("Rebuilding the read stores as generation {}", next.name());
        }
    }

    private void step() {
        try {
            adopt();
            OpenGenerations before = lineup;
            if (before.handover() != null && before.handover().advance(before.current())) {
                switchBy(before.handover());
            }
            noteIfBuilt(lineup.current());
            clearUp();
        } catch (Refusal.Unavailable down) {
            LOG.debug("The generations stay as they are while a store is down: {}", down.getMessage());
        } catch (RuntimeException e) {
            LOG.warn("Could not move the generations on, and will try again", e);
        }
    }

    private synchronized void switchBy(GenerationSwitch handover) {
        if (running && handover.equals(lineup.handover())) {
            // First, so that whoever sees this rebuild end can begin another.
            ledger.markBuilt(Integer.parseInt(handover.successor().name()));
            lineup = lineup.switched(clock.instant().plus(notice));
            LOG.info("Reads are now answered by generation {}", lineup.current().name());
        }
    }

    /** For a generation that had no predecessor to take over from. */
    private void noteIfBuilt(Generation current) {
        int number = Integer.parseInt(current.name());
        if (number > knownBuilt && current.complete()) {
            ledger.markBuilt(number);
            knownBuilt = number;
            leftovers.expect();
        }
    }

    private synchronized void clearUp() {
        if (!running) {
            return;
        }
        for (OpenGenerations.Retired each : lineup.retired()) {
            if (each.readUntil().plus(LONGEST_QUERY).isBefore(clock.instant())) {
                lineup = lineup.without(each);
                leftovers.expect();
                each.generation().close();
            }
        }
        leftovers.dropAllBut(openNames());
    }

    private Optional<Line> newestOurs(List<Line> lines) {
        return lines.stream().filter(this::ours).findFirst();
    }

    private boolean ours(Line line) {
        return line.recipe().equals(generations.recipe());
    }

    @Override
    public synchronized void close() {
        running = false;
        thread.shutdown();
        closeScratch();
        lineup.all().forEach(Generation::close);
    }
}
