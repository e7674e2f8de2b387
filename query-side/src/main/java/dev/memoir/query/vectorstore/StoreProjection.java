package dev.memoir.query.vectorstore;

import dev.memoir.api.collection.Fate;
import dev.memoir.api.message.Event;
import dev.memoir.api.usage.Access;
import dev.memoir.api.vectorstore.RecordEvent;
import dev.memoir.api.vectorstore.StoreEvent.DimensionFixed;
import dev.memoir.api.vectorstore.StoreEvent.StoreCreated;
import dev.memoir.api.vectorstore.StoreEvent.StoreDeleted;
import dev.memoir.api.vectorstore.StoreEvent.StoresAccessed;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.api.vectorstore.StoreView;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.owner.DeletedOwner;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import java.time.Instant;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Keeps one row for each store. Records are reached only through it, so removing it hides them all. */
@Projection
@ProcessingGroup(Projection.VIEWS)
record StoreProjection(Unsealer unsealer) implements ReadsAhead {

    @Override
    public Stream<String> keysReadFor(Event event) {
        if (event instanceof StoresAccessed accessed) {
            return accessed.accesses().stream().map(Access::stream);
        }
        return event instanceof RecordEvent change ? Stream.of(change.store()) : Stream.empty();
    }

    @EventHandler
    void on(StoreCreated event, Views views) {
        Instant at = event.at();
        unsealer.open(event.name(), StoreName.class).ifPresent(name -> {
            IndexedFields fields = Validity.from(event.tenant(), at)
                    .with(StoreTerms.namespace(name.namespace()))
                    .with(StoreTerms.named(name))
                    .with(StoreTerms.store(event.stream()))
                    .with(Measure.CREATED, at)
                    .build();
            views.put(event.stream(), fields, new StoreView(name.name(), null, 0, at, at, at));
            IndexedFields ofName = Validity.from(event.tenant(), at)
                    .with(StoreTerms.NAME)
                    .with(StoreTerms.partOf(event.stream()))
                    .with(StoreTerms.store(event.stream()))
                    .with(Measure.CREATED, at)
                    .build();
            views.put(event.stream() + "/name", ofName, name);
        });
    }

    @EventHandler
    void on(DimensionFixed event, Views views) {
        change(event.stream(), views, store -> store.ofDimension(event.dimension()));
    }

    @EventHandler
    void on(RecordEvent event, Views views) {
        change(event.store(), views, store -> store.holding(event.held(), event.at()));
    }

    @EventHandler
    void on(StoresAccessed event, Views views) {
        event.accesses().forEach(access -> change(access.stream(), views, store -> store.accessedAt(access.last())));
    }

    @EventHandler
    void on(StoreDeleted event, Views views) {
        views.store().delete(Clause.has(StoreTerms.store(event.stream())));
        new DeletedOwner(Owner.STORE, event.stream(), Fate.DELETED, null, null).record(event, views);
    }

    /** A replay finds no row for a store that has been deleted since. */
    private static void change(String stream, Views views, UnaryOperator<StoreView> change) {
        views.change(stream, StoreView.class, change);
    }
}
