package dev.memoir.query.collection;

import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.collection.CollectionEvent.CollectionCreated;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.CollectionEvent.CollectionUpdated;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.owner.DeletedOwner;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.tiering.DueMemoriesQueryHandler;
import java.time.Instant;
import java.util.Optional;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

@Projection
@ProcessingGroup(Projection.VIEWS)
record CollectionProjection(Unsealer unsealer) {

    @EventHandler
    void on(CollectionCreated event, Views views) {
        unsealer.open(event.profile(), CollectionProfile.class)
                .ifPresent(profile -> put(
                        event,
                        CollectionView.of(profile, event.rules(), event.version(), event.at(), event.at()),
                        views));
    }

    @EventHandler
    void on(CollectionUpdated event, Views views) {
        unsealer.open(event.profile(), CollectionProfile.class).ifPresent(profile -> {
            Instant createdAt = views.get(event.stream(), CollectionView.class)
                    .orElseThrow()
                    .createdAt();
            put(event, CollectionView.of(profile, event.rules(), event.version(), createdAt, event.at()), views);
        });
    }

    @EventHandler
    void on(CollectionDeleted event, Views views) {
        String heirId = Optional.ofNullable(event.heir())
                .flatMap(heir -> views.get(heir, CollectionView.class))
                .map(CollectionView::id)
                .orElse(null);
        new DeletedOwner(Owner.COLLECTION, event.stream(), event.fate(), event.heir(), heirId).record(event, views);
    }

    private static void put(CollectionEvent event, CollectionView collection, Views views) {
        IndexedFields.Builder fields = Validity.from(event.tenant(), collection.createdAt())
                .with(Owner.COLLECTION.kind())
                .with(ContentKeyTerms.of(event.stream()))
                .with(Owner.COLLECTION.named(collection.id()))
                .with(Measure.CREATED, collection.createdAt());
        if (collection.tieringConfig() != null) {
            fields.with(DueMemoriesQueryHandler.OWN_POLICY);
        }
        views.put(event.stream(), fields.build(), collection);
    }
}
