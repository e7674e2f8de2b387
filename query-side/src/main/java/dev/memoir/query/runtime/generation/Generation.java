package dev.memoir.query.runtime.generation;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.Status;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.indexing.Indexer;
import dev.memoir.query.runtime.processor.ProjectionRunner;
import dev.memoir.query.runtime.processor.SegmentBalancer;
import dev.memoir.query.runtime.processor.SegmentClaims;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** One complete set of read stores, with the processors that fill it. */
public final class Generation implements AutoCloseable {

    private final String name;
    private final Views views;
    private final Indexer indexer;
    private final ProjectionRunner ofViews;
    private final ProjectionRunner ofIndex;
    private final List<ProjectionRunner> followers;
    private final SegmentBalancer crew;

    Generation(
            String name,
            Views views,
            ProjectionRunner ofViews,
            Indexer indexer,
            ProjectionRunner ofIndex,
            SegmentClaims claims) {
        this.name = name;
        this.views = views;
        this.indexer = indexer;
        this.ofViews = ofViews;
        this.ofIndex = ofIndex;
        this.followers = List.of(ofViews, ofIndex);
        this.crew = new SegmentBalancer(name, claims, followers);
    }

    public String name() {
        return name;
    }

    /**
     * The read models. Each call asks the store how far it is, so a query calls once.
     *
     * @throws Refusal.Unavailable while they are down or catching up, since an answer could be incomplete
     */
    public Views views() {
        ofViews.completeness().require();
        return views;
    }

    /** The position up to which the read models show every event. They may show some later ones, in any order. */
    public long viewsPosition() {
        return ofViews.completeness().position();
    }

    /** The index, on the same terms as {@link #views}. */
    public SearchIndex index() {
        ofIndex.completeness().require();
        return indexer.forSearch();
    }

    /** Counts the entries that match and await their vectors, even while the index is catching up. */
    public long awaiting(Clause clause) {
        return indexer.index().count(Clause.all(Clause.has(IndexEntry.AWAITING), clause));
    }

    /** Starts a generation that has answered reads before. */
    void resume() {
        followers.forEach(follower -> follower.completeness().resume());
        start();
    }

    void start() {
        followers.forEach(ProjectionRunner::start);
        indexer.start();
        crew.start();
    }

    /** Whether both stores show every event up to a position. */
    public boolean shows(long position) {
        return followers.stream().allMatch(follower -> follower.completeness().shows(position));
    }

    /** False if a store does not show the log up to a position, or has fallen back behind it meanwhile. */
    boolean scrub(long position) {
        if (!stands(position)) {
            return false;
        }
        views.store().scrub();
        indexer.index().scrub();
        return stands(position);
    }

    private boolean stands(long position) {
        return followers.stream().allMatch(follower -> follower.completeness().position() >= position);
    }

    /** Whether a projection is failing, so that waiting for it is pointless. */
    public boolean stuck() {
        return followers.stream().anyMatch(follower -> follower.failure().isPresent());
    }

    /** Whether both stores may answer. */
    public boolean complete() {
        try {
            return ofViews.completeness().complete() && ofIndex.completeness().complete();
        } catch (Refusal.Unavailable down) {
            return false;
        }
    }

    /** Why stores cannot be asked, in words that name them and hold no address. */
    List<String> outages() {
        return followers.stream()
                .flatMap(follower -> follower.outage().stream())
                .toList();
    }

    public List<Status.Projection> status(long head) {
        return followers.stream().map(follower -> follower.status(head)).toList();
    }

    @Override
    public void close() {
        followers.stream().map(ProjectionRunner::stop).toList().forEach(CompletableFuture::join);
        // Only now, since another node may drop the stores once this one has left its seat.
        crew.close();
        indexer.close();
        indexer.index().close();
        views.store().close();
    }
}
