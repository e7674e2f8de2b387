package dev.memoir.query.runtime.generation;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.api.status.Status;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ReadStore;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.indexing.Indexer;
import dev.memoir.query.runtime.processor.ProjectionRunner;
import dev.memoir.query.runtime.processor.SegmentBalancer;
import dev.memoir.query.runtime.processor.SegmentClaims;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A view store and a search index, with the two processors that fill them. A rebuild makes a new generation. */
public final class Generation implements AutoCloseable {

    private final String name;
    private final Views views;
    private final Indexer indexer;
    private final ProjectionRunner viewsRunner;
    private final ProjectionRunner indexRunner;
    private final List<ProjectionRunner> runners;
    private final SegmentBalancer balancer;

    Generation(
            String name,
            Views views,
            ProjectionRunner viewsRunner,
            Indexer indexer,
            ProjectionRunner indexRunner,
            SegmentClaims claims) {
        this.name = name;
        this.views = views;
        this.indexer = indexer;
        this.viewsRunner = viewsRunner;
        this.indexRunner = indexRunner;
        this.runners = List.of(viewsRunner, indexRunner);
        this.balancer = new SegmentBalancer(name, claims, runners);
    }

    public String name() {
        return name;
    }

    /**
     * The views. Each call reads the store's checkpoints, so a query should call this once.
     *
     * @throws Refusal.Unavailable while the store is down or catching up, since an answer could be incomplete
     */
    public Views views() {
        viewsRunner.gate().require();
        return views;
    }

    /** The position up to which the views show every event. They may show some later ones, in any order. */
    public long viewsPosition() {
        return viewsRunner.gate().position();
    }

    /** The search index. Like {@link #views}, this throws while the store is down or catching up. */
    public SearchIndex index() {
        indexRunner.gate().require();
        return indexer.forSearch();
    }

    /** Counts the entries that match and await their vectors, even while the index is catching up. */
    public long awaitingVectors(Clause clause) {
        return indexer.index().count(Clause.all(Clause.has(IndexEntry.AWAITING), clause));
    }

    /** Starts a generation that has caught up before, so reads wait only briefly for its missing vectors. */
    void resume() {
        runners.forEach(runner -> runner.gate().resume());
        start();
    }

    void start() {
        runners.forEach(ProjectionRunner::start);
        indexer.start(() -> !indexRunner.running().isEmpty(), indexRunner::runsHere);
        balancer.start();
    }

    /** Whether both stores show every event up to a position. */
    public boolean hasReached(long position) {
        return runners.stream().allMatch(runner -> runner.gate().hasReached(position));
    }

    /** Whether a tenant's events show in the stores that they change. Other tenants' segments may be further behind. */
    public boolean shows(String tenant, LoggedEvents events) {
        // Asking about a segment that runs here costs no round trip, so those come first.
        return runners.stream()
                .filter(runner -> runner.handlesAnyOf(events))
                .sorted(Comparator.comparing(runner -> !runner.runsHere(tenant)))
                .allMatch(runner -> runner.hasReached(tenant, events.position()));
    }

    /** Whether a projection of these events is failing, so that waiting for it is pointless. */
    public boolean isFailingFor(LoggedEvents events) {
        return runners.stream()
                .anyMatch(runner ->
                        runner.handlesAnyOf(events) && runner.failure().isPresent());
    }

    List<ReadStore> stores() {
        return List.of(views.store(), indexer.index());
    }

    /** Unlike {@link #hasReached}, this asks the stores, whose checkpoints go back when they lose writes. */
    boolean stillShows(long position) {
        return runners.stream().allMatch(runner -> runner.gate().position() >= position);
    }

    /** Whether a projection is failing, so that waiting for it is pointless. */
    public boolean isFailing() {
        return runners.stream().anyMatch(runner -> runner.failure().isPresent());
    }

    /** Whether both stores are up and have caught up, so that they may answer queries. */
    public boolean isCaughtUp() {
        try {
            return viewsRunner.gate().isCaughtUp() && indexRunner.gate().isCaughtUp();
        } catch (Refusal.Unavailable down) {
            return false;
        }
    }

    /** A message for each store that is down. It names the store, but not its address. */
    List<String> outages() {
        return runners.stream().flatMap(runner -> runner.outage().stream()).toList();
    }

    public List<Status.Projection> status(long head) {
        return runners.stream().map(runner -> runner.status(head)).toList();
    }

    @Override
    public void close() {
        runners.stream().map(ProjectionRunner::stop).toList().forEach(CompletableFuture::join);
        // Leave the balancer only after the processors stop, since another node may then drop the stores.
        balancer.close();
        indexer.close();
        indexer.index().close();
        views.store().close();
    }
}
