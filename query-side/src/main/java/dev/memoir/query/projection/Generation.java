package dev.memoir.query.projection;

import dev.memoir.api.status.Status;
import dev.memoir.query.index.SearchIndex;
import dev.memoir.query.indexing.Indexer;
import dev.memoir.query.store.Views;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** One complete set of read stores, with the processors that fill it. */
public final class Generation implements AutoCloseable {

    private final Views views;
    private final Indexer indexer;
    private final List<Follower> followers;

    Generation(Views views, Indexer indexer, List<Follower> followers) {
        this.views = views;
        this.indexer = indexer;
        this.followers = followers;
    }

    public Views views() {
        return views;
    }

    public SearchIndex index() {
        return indexer.index();
    }

    void start() {
        followers.forEach(Follower::start);
        indexer.start();
    }

    /** Whether both stores show every event up to a position. */
    public boolean shows(long position) {
        return followers.stream().allMatch(follower -> follower.position() >= position);
    }

    /** Whether a projection is failing, so that waiting for it is pointless. */
    public boolean stuck() {
        return followers.stream().anyMatch(follower -> follower.failure().isPresent());
    }

    /** Whether every entry up to a time has its vectors, as far as they can be had. */
    boolean embeddedUpTo(Instant time) {
        return indexer.settledUpTo(time);
    }

    List<Status.Projection> status(long head, boolean rebuilding) {
        return followers.stream()
                .map(follower -> follower.status(head, rebuilding))
                .toList();
    }

    @Override
    public void close() {
        followers.stream().map(Follower::stop).toList().forEach(CompletableFuture::join);
        indexer.close();
        indexer.index().close();
        views.store().close();
    }
}
