package dev.memoir.query.erasure;

import dev.memoir.api.erasure.ErasureEvent.KeysErased;
import dev.memoir.query.directory.DirectoryProjection;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.indexing.Indexer;
import dev.memoir.query.runtime.processor.AfterBatch;
import java.util.List;
import java.util.Set;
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
            AfterBatch.gather("erased rows", event.keys(), keys -> erase(keys, views));
        }

        private static void erase(Set<String> keys, Views views) {
            Clause erased = ContentKeyTerms.among(keys);
            views.store().publish();
            // A derived memory that had expired can lose its last version without an event of its own.
            List<Row> present = views.of(RowKind.MEMORY)
                    .store()
                    .find(
                            Clause.all(erased, Clause.has(MemoryTerms.KIND), Validity.PRESENT),
                            Order.OLDEST_FIRST,
                            0,
                            keys.size());
            present.forEach(row -> DirectoryProjection.leave(row, List.of(), views));
            DirectoryProjection.refreshBeforeDeleting(erased, views);
            views.store().delete(erased);
        }
    }

    @Projection
    @ProcessingGroup(Projection.INDEX)
    static final class InIndex {
        @EventHandler
        void on(KeysErased event, Indexer indexer) {
            AfterBatch.gather("erased entries", event.keys(), keys -> indexer.erase(ContentKeyTerms.among(keys), keys));
        }
    }
}
