package dev.memoir.query.cleanup;

import dev.memoir.api.cleanup.CleanupEvent.CleanupCompleted;
import dev.memoir.api.cleanup.CleanupEvent.MemoriesMoved;
import dev.memoir.api.cleanup.CleanupEvent.RecordsErased;
import dev.memoir.api.message.Event;
import dev.memoir.query.owner.DeletedOwner;
import dev.memoir.query.owner.ReassignmentTerms;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.FieldUpdates;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import dev.memoir.query.runtime.indexing.Indexer;
import dev.memoir.query.vectorstore.StoreTerms;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

final class CleanupProjection {

    private CleanupProjection() {}

    @Projection
    @ProcessingGroup(Projection.VIEWS)
    static final class InViews implements ReadsAhead {

        @Override
        public Stream<String> keysReadFor(Event event) {
            return keysOf(event);
        }

        @EventHandler
        void on(MemoriesMoved event, Views views) {
            move(event, views.store());
        }

        @EventHandler
        void on(RecordsErased event, Views views) {
            views.of(RowKind.VECTOR_RECORD).store().delete(records(event));
        }

        @EventHandler
        void on(CleanupCompleted event, Views views) {
            views.store().updateFields(DeletedOwner.keyOf(event.owner()), Validity.until(event.at()));
        }
    }

    @Projection
    @ProcessingGroup(Projection.INDEX)
    static final class InIndex implements ReadsAhead {

        @Override
        public Stream<String> keysReadFor(Event event) {
            return keysOf(event);
        }

        @EventHandler
        void on(MemoriesMoved event, Indexer indexer) {
            move(event, indexer);
        }

        @EventHandler
        void on(RecordsErased event, Indexer indexer) {
            indexer.erase(records(event), event.records());
        }
    }

    private static Stream<String> keysOf(Event event) {
        return event instanceof MemoriesMoved moved ? VersionKeys.of(moved.memories()) : Stream.empty();
    }

    private static void move(MemoriesMoved event, FieldUpdates store) {
        event.memories()
                .forEach(memory -> store.updateFields(
                        VersionKeys.of(memory.stream(), memory.version()),
                        ReassignmentTerms.reassign(event.owner(), event.heir())));
    }

    private static Clause records(RecordsErased event) {
        return Clause.hasAny(event.records().stream().map(StoreTerms::record));
    }
}
