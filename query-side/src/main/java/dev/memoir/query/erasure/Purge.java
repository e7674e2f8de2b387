package dev.memoir.query.erasure;

import dev.memoir.api.erasure.ErasureEvent.KeysErased;
import dev.memoir.query.indexing.Indexer;
import dev.memoir.query.projection.IndexProjection;
import dev.memoir.query.projection.Projecting;
import dev.memoir.query.projection.ViewProjection;
import dev.memoir.query.store.Origin;
import dev.memoir.query.store.Views;
import org.axonframework.eventhandling.EventHandler;

/** Drops from both stores all that was sealed under erased keys. */
final class Purge {

    private Purge() {}

    @Projecting
    static final class Rows implements ViewProjection {
        @EventHandler
        void on(KeysErased event, Views views) {
            views.store().delete(Origin.among(event.keys()));
        }
    }

    @Projecting
    static final class Entries implements IndexProjection {
        @EventHandler
        void on(KeysErased event, Indexer indexer) {
            indexer.erase(Origin.among(event.keys()), event.keys());
        }
    }
}
