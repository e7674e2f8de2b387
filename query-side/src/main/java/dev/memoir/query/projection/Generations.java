package dev.memoir.query.projection;

import dev.memoir.api.log.Beacon;
import dev.memoir.api.log.EventLog;
import dev.memoir.query.embedding.Embedder;
import dev.memoir.query.indexing.Indexer;
import dev.memoir.query.indexing.VectorCache;
import dev.memoir.query.store.Views;
import java.util.List;
import org.springframework.stereotype.Component;

/** Puts generations together. */
@Component
final class Generations {

    /** Rises whenever rows or entries are derived differently, so that stores in the old layout are rebuilt. */
    private static final int LAYOUT = 1;

    private final ReadStores stores;
    private final List<ViewProjection> viewProjections;
    private final List<IndexProjection> indexProjections;
    private final Embedder embedder;
    private final VectorCache cache;
    private final Follower.Surroundings around;

    Generations(
            ReadStores stores,
            List<ViewProjection> viewProjections,
            List<IndexProjection> indexProjections,
            Embedder embedder,
            VectorCache cache,
            EventLog log,
            Beacon beacon,
            Claims claims) {
        this.stores = stores;
        this.viewProjections = viewProjections;
        this.indexProjections = indexProjections;
        this.embedder = embedder;
        this.cache = cache;
        this.around = new Follower.Surroundings(log, beacon, claims);
    }

    Generation open(String name) {
        String origin = around.log().identity() + "/" + LAYOUT;
        Views views = new Views(stores.views(name));
        Indexer indexer = new Indexer(stores.index(name), embedder, cache, around.beacon());
        StoreTokens viewTokens = new StoreTokens(views.store(), origin, around);
        StoreTokens indexTokens =
                new StoreTokens(indexer.index(), origin + "/" + embedder.model().fingerprint(), around);
        return new Generation(
                views,
                indexer,
                List.of(
                        new Follower("views-" + name, viewTokens, viewProjections, views, around),
                        new Follower("index-" + name, indexTokens, indexProjections, indexer, around)));
    }
}
