package dev.memoir.query.collection;

import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.collection.CollectionEvent.CollectionCreated;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.CollectionEvent.CollectionUpdated;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.sealing.Unsealer;
import dev.memoir.query.owner.Departure;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.projection.Projecting;
import dev.memoir.query.projection.ViewProjection;
import dev.memoir.query.store.Facets;
import dev.memoir.query.store.Measure;
import dev.memoir.query.store.Origin;
import dev.memoir.query.store.Validity;
import dev.memoir.query.store.Views;
import dev.memoir.query.tiering.DueMemories;
import java.time.Instant;
import java.util.Optional;
import org.axonframework.eventhandling.EventHandler;

@Projecting
final class CollectionProjection implements ViewProjection {

    private final Unsealer unsealer;

    CollectionProjection(Unsealer unsealer) {
        this.unsealer = unsealer;
    }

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
        new Departure(Owner.COLLECTION, event.stream(), event.fate(), event.heir(), heirId).record(event, views);
    }

    private static void put(CollectionEvent event, CollectionView collection, Views views) {
        Facets.Builder facets = Validity.from(event.tenant(), collection.createdAt())
                .with(Owner.COLLECTION.kind())
                .with(Origin.of(event.stream()))
                .with(Owner.COLLECTION.named(collection.id()))
                .with(Measure.CREATED, collection.createdAt());
        if (collection.tieringConfig() != null) {
            facets.with(DueMemories.OWN_POLICY);
        }
        views.put(event.stream(), facets.build(), collection);
    }
}
