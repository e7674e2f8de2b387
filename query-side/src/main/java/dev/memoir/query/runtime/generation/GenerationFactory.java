package dev.memoir.query.runtime.generation;

import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.GenerationRegistry.GenerationInfo;
import dev.memoir.common.port.ProcessorRegistry;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.port.ReadStores;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.indexing.Indexer;
import dev.memoir.query.runtime.indexing.VectorCache;
import dev.memoir.query.runtime.processor.CatchUpGate;
import dev.memoir.query.runtime.processor.CheckpointTokenStore;
import dev.memoir.query.runtime.processor.ProjectionRunner;
import dev.memoir.query.runtime.processor.SegmentClaims;
import dev.memoir.query.runtime.processor.StoreCheckpoints;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.axonframework.config.ProcessingGroup;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.stereotype.Component;

/** Opens a generation: its two stores, and for each a processor that runs the projections of one processing group. */
@Component
final class GenerationFactory {

    /** Raise this whenever rows or entries are derived differently, so that stores in the old layout are rebuilt. */
    static final int LAYOUT = 10;

    /**
     * The layout of the last release. Its stores answer reads while an upgrade rebuilds them, and today's projections
     * keep them up to date. A read that needs more than that release wrote calls {@link Views#requireCurrentLayout}.
     */
    private static final int PREVIOUS_LAYOUT = 5;

    private static final String SCRATCH = "replay";

    private final ReadStores stores;
    private final List<Object> viewProjections = new ArrayList<>();
    private final List<Object> indexProjections = new ArrayList<>();
    private final Embedder embedder;
    private final VectorCache cache;
    private final SegmentClaims claims;
    private final InstantSource clock;
    private final ProjectionRunner.Services services;

    GenerationFactory(
            ReadStores stores,
            ListableBeanFactory beans,
            Embedder embedder,
            VectorCache cache,
            EventLog log,
            Unsealer unsealer,
            ChangeNotifier notifier,
            SegmentClaims claims,
            InstantSource clock,
            Optional<ProcessorRegistry> processorRegistry) {
        this.stores = stores;
        this.embedder = embedder;
        this.cache = cache;
        this.claims = claims;
        this.clock = clock;
        this.services = new ProjectionRunner.Services(
                log, unsealer, notifier, processorRegistry.orElse(ProcessorRegistry.NONE));
        beans.getBeansWithAnnotation(Projection.class).values().forEach(this::addToItsGroup);
    }

    private void addToItsGroup(Object projection) {
        ProcessingGroup group = projection.getClass().getAnnotation(ProcessingGroup.class);
        switch (group == null ? "" : group.value()) {
            case Projection.VIEWS -> viewProjections.add(projection);
            case Projection.INDEX -> indexProjections.add(projection);
            default -> throw new IllegalStateException(projection.getClass() + " needs a known @ProcessingGroup");
        }
    }

    /** The layout and the embedding model, as the registry records them. A node fills only generations that match. */
    String layoutAndModel() {
        return LAYOUT + "/" + embedder.model().fingerprint();
    }

    /** Whether this node can answer reads from a generation, and keep it up to date. */
    boolean canOpen(GenerationInfo generation) {
        return generation.signature().equals(layoutAndModel()) || isInPreviousLayout(generation);
    }

    private boolean isInPreviousLayout(GenerationInfo generation) {
        return generation
                .signature()
                .equals(PREVIOUS_LAYOUT + "/" + embedder.model().fingerprint());
    }

    Generation open(GenerationInfo generation) {
        return open(Integer.toString(generation.number()), isInPreviousLayout(generation), stores, claims, services);
    }

    /** Opens an empty, temporary generation for verification. Other nodes and operators do not see it. */
    Generation openScratch() {
        stores.local().drop(SCRATCH);
        return open(
                SCRATCH,
                false,
                stores.local(),
                SegmentClaims.inMemory(),
                new ProjectionRunner.Services(
                        services.log(), services.unsealer(), services.notifier(), ProcessorRegistry.NONE));
    }

    void discardScratch(Generation scratch) {
        scratch.close();
        stores.local().drop(SCRATCH);
    }

    private Generation open(
            String name,
            boolean previousLayout,
            ReadStores stores,
            SegmentClaims claims,
            ProjectionRunner.Services services) {
        String origin = services.log().identity() + "/" + (previousLayout ? PREVIOUS_LAYOUT : LAYOUT);
        Views views =
                previousLayout ? Views.inPreviousLayout(stores.previousViews(name)) : new Views(stores.views(name));
        Indexer indexer = new Indexer(stores.index(name), embedder, cache, services.notifier());
        CheckpointTokenStore viewTokens = new CheckpointTokenStore(
                new StoreCheckpoints(views.store(), origin, services.log()), claims, services.notifier(), () -> {});
        CheckpointTokenStore indexTokens = new CheckpointTokenStore(
                new StoreCheckpoints(
                        indexer.index(), origin + "/" + embedder.model().fingerprint(), services.log()),
                stores.sharesIndex() ? claims : SegmentClaims.inMemory(),
                services.notifier(),
                indexer::lookForLateVectors);
        return new Generation(
                name,
                views,
                new ProjectionRunner(
                        Projection.VIEWS + "-" + name,
                        viewTokens,
                        gate(viewTokens, time -> true),
                        viewProjections,
                        views,
                        services),
                indexer,
                new ProjectionRunner(
                        Projection.INDEX + "-" + name,
                        indexTokens,
                        gate(indexTokens, indexer::vectorsReadyUpTo),
                        indexProjections,
                        indexer,
                        services),
                claims);
    }

    private CatchUpGate gate(CheckpointTokenStore tokens, Predicate<Instant> vectorsReadyUpTo) {
        return new CatchUpGate(tokens.checkpoints()::lowest, vectorsReadyUpTo, services.log(), clock);
    }
}
