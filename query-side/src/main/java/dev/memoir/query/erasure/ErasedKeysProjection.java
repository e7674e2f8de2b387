package dev.memoir.query.erasure;

import dev.memoir.api.erasure.ErasureEvent.KeysErased;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.indexing.Indexer;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Removes every row, index entry and cached vector whose content key was erased. */
final class ErasedKeysProjection {

    private ErasedKeysProjection() {}

    @Projection
    @ProcessingGroup(Projection.VIEWS)
    static final class InViews {
        @EventHandler
        void on(KeysErased event, Views views) {
            views.store().delete(ContentKeyTerms.among(event.keys()));
        }
    }

    @Projection
    @ProcessingGroup(Projection.INDEX)
    static final class InIndex {
        @EventHandler
        void on(KeysErased event, Indexer indexer) {
            indexer.erase(ContentKeyTerms.among(event.keys()), event.keys());
        }
    }
}
