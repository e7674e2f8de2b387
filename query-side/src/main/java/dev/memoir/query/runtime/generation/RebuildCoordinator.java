package dev.memoir.query.runtime.generation;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.GenerationRegistry;
import dev.memoir.common.port.GenerationRegistry.GenerationInfo;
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
 * Makes this node follow the {@link GenerationRegistry}: it fills a new generation beside the current one, switches
 * when that has caught up, and closes the old one. This object's lock guards opening, closing and dropping.
 */
@Component
final class RebuildCoordinator implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RebuildCoordinator.class);
    private static final long STEP_EVERY_MILLIS = 500;

    /** Long enough for every other node to run {@link #step} four times. */
    private static final Duration CLUSTER_DELAY = Duration.ofSeconds(2);

    private static final Duration LONGEST_QUERY = Duration.ofSeconds(5);

    private final GenerationFactory factory;
    private final GenerationRegistry registry;
    private final UnusedGenerationCleaner cleaner;
    private final StableNameKeeper stableNames;
    private final EventLog log;
    private final InstantSource clock;
    private final Duration clusterDelay;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(new AxonThreadFactory("succession"));
    private final Set<Generation> scratch = new HashSet<>();
    private volatile OpenGenerations generations;
    private volatile int newestOpen;
    private int knownBuilt;
    private boolean running;

    RebuildCoordinator(
            GenerationFactory factory,
            GenerationRegistry registry,
            ReadStores stores,
            SegmentClaims claims,
            EventLog log,
            InstantSource clock) {
        this.factory = factory;
        this.registry = registry;
        this.cleaner = new UnusedGenerationCleaner(stores, claims, registry);
        this.stableNames = new StableNameKeeper(stores, registry, factory.layoutAndModel());
        this.log = log;
        this.clock = clock;
        this.clusterDelay = claims.shared() ? CLUSTER_DELAY : Duration.ZERO;
        registry.addIfSignatureChanged(factory.layoutAndModel());
        List<GenerationInfo> generations = registry.generations();
        // After a change of model, no built generation can be opened, so reads wait for the new one.
        GenerationInfo first = generations.stream()
                .filter(GenerationInfo::built)
                .findFirst()
                .filter(factory::canOpen)
                .or(() -> newestCompatible(generations))
                .orElseThrow();
        this.newestOpen = first.number();
        this.generations = new OpenGenerations(factory.open(first), null, List.of());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
    synchronized void start() {
        running = true;
        if (registry.generations().stream().anyMatch(info -> info.built() && info.number() == newestOpen)) {
            generations.current().resume();
        } else {
            generations.current().start();
        }
        openNewest();
        thread.scheduleWithFixedDelay(this::step, 0, STEP_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }

    OpenGenerations openGenerations() {
        return generations;
    }

    /** Starts to fill the newest compatible generation in the registry, unless it is open already. */
    void openNewest() {
        newestCompatible(registry.generations())
                .filter(info -> info.number() > newestOpen)
                .ifPresent(this::fill);
    }

    /** Runs work on all generations while none can open or close. False if one exists that is not open here. */
    synchronized boolean withAllOpen(Predicate<List<Generation>> work) {
        if (cleaner.anyBesides(openNames())) {
            cleaner.scheduleCheck();
            return false;
        }
        return work.test(open());
    }

    private List<Generation> open() {
        return Stream.concat(generations.all().stream(), scratch.stream()).toList();
    }

    private Set<String> openNames() {
        return open().stream().map(Generation::name).collect(Collectors.toSet());
    }

    /** Opens the temporary generation for a verification. Empty while another verification is using it. */
    synchronized Optional<Generation> openScratch() {
        if (!running || !scratch.isEmpty()) {
            return Optional.empty();
        }
        Generation replay = factory.openScratch();
        scratch.add(replay);
        replay.start();
        return Optional.of(replay);
    }

    synchronized void closeScratch() {
        scratch.forEach(factory::discardScratch);
        scratch.clear();
    }

    private synchronized void fill(GenerationInfo info) {
        if (running && info.number() > newestOpen) {
            Generation next = factory.open(info);
            generations = generations.filling(new GenerationSwitch(next, log, clock, clusterDelay), clock.instant());
            newestOpen = info.number();
            next.start();
            LOG.info("Rebuilding the read stores as generation {}", next.name());
        }
    }

    private void step() {
        try {
            openNewest();
            OpenGenerations before = generations;
            if (before.pendingSwitch() != null && before.pendingSwitch().advance(before.current())) {
                completeSwitch(before.pendingSwitch());
            }
            noteIfBuilt(generations.current());
            closeRetired();
            stableNames.keepAt(generations.current().name());
        } catch (Refusal.Unavailable down) {
            LOG.debug("The generations stay as they are while a store is down: {}", down.getMessage());
        } catch (RuntimeException e) {
            LOG.warn("Could not move the generations on, and will try again", e);
        }
    }

    private synchronized void completeSwitch(GenerationSwitch pendingSwitch) {
        if (running && pendingSwitch.equals(generations.pendingSwitch())) {
            // Mark it built first, so that whoever sees this rebuild end can start another.
            registry.markBuilt(Integer.parseInt(pendingSwitch.successor().name()));
            generations = generations.switched(clock.instant().plus(clusterDelay));
            LOG.info(
                    "Reads are now answered by generation {}",
                    generations.current().name());
        }
    }

    /** Marks a generation as built if it became current without a switch, as after a change of model. */
    private void noteIfBuilt(Generation current) {
        int number = Integer.parseInt(current.name());
        if (number > knownBuilt && current.isCaughtUp()) {
            registry.markBuilt(number);
            knownBuilt = number;
            cleaner.scheduleCheck();
        }
    }

    private synchronized void closeRetired() {
        if (!running) {
            return;
        }
        for (OpenGenerations.Retired each : generations.retired()) {
            if (each.readUntil().plus(LONGEST_QUERY).isBefore(clock.instant())) {
                generations = generations.without(each);
                cleaner.scheduleCheck();
                each.generation().close();
            }
        }
        cleaner.dropAllBut(openNames());
    }

    private Optional<GenerationInfo> newestCompatible(List<GenerationInfo> generations) {
        return generations.stream().filter(this::isCompatible).findFirst();
    }

    private boolean isCompatible(GenerationInfo info) {
        return info.signature().equals(factory.layoutAndModel());
    }

    @Override
    public synchronized void close() {
        running = false;
        thread.shutdown();
        closeScratch();
        generations.all().forEach(Generation::close);
    }
}
