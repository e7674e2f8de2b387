package dev.memoir.query.cleanup;

import dev.memoir.api.cleanup.CleanupEvent.CleanupCompleted;
import dev.memoir.api.cleanup.CleanupEvent.MemoriesMoved;
import dev.memoir.api.cleanup.CleanupEvent.RecordsErased;
import dev.memoir.query.indexing.Indexer;
import dev.memoir.query.owner.Departure;
import dev.memoir.query.owner.Inheritance;
import dev.memoir.query.projection.IndexProjection;
import dev.memoir.query.projection.Projecting;
import dev.memoir.query.projection.ViewProjection;
import dev.memoir.query.store.Clause;
import dev.memoir.query.store.ReadStore;
import dev.memoir.query.store.Validity;
import dev.memoir.query.store.VersionKeys;
import dev.memoir.query.store.Views;
import dev.memoir.query.vectorstore.StoreTerms;
import org.axonframework.eventhandling.EventHandler;

final class CleanupProjection {

    private CleanupProjection() {}

    @Projecting
    static final class Rows implements ViewProjection {

        @EventHandler
        void on(MemoriesMoved event, Views views) {
            move(event, views.store());
        }

        @EventHandler
        void on(RecordsErased event, Views views) {
            views.store().delete(records(event));
        }

        @EventHandler
        void on(CleanupCompleted event, Views views) {
            views.store().relabel(Departure.keyOf(event.owner()), Validity.until(event.at()));
        }
    }

    @Projecting
    static final class Entries implements IndexProjection {

        @EventHandler
        void on(MemoriesMoved event, Indexer indexer) {
            move(event, indexer.index());
        }

        @EventHandler
        void on(RecordsErased event, Indexer indexer) {
            indexer.erase(records(event), event.records());
        }
    }

    private static void move(MemoriesMoved event, ReadStore store) {
        event.memories()
                .forEach(memory -> store.relabel(
                        VersionKeys.of(memory.stream(), memory.version()),
                        Inheritance.pass(event.owner(), event.heir())));
    }

    private static Clause records(RecordsErased event) {
        return Clause.hasAny(event.records().stream().map(StoreTerms::record));
    }
}
