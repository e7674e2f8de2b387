package dev.memoir.command.collection;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.collection.CollectionEvent.CollectionCreated;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.CollectionEvent.CollectionUpdated;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.collection.DeleteCollection;
import dev.memoir.api.collection.UpdateCollection;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.MonotonicClock;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import java.time.Instant;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;
import org.jspecify.annotations.Nullable;

/** A collection. It does not know its memories: each of them names it. */
@Aggregate(type = "Collection")
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class MemoryCollection {

    @AggregateIdentifier
    private String stream;

    private String tenant;
    private long version;
    private Instant createdAt;
    private Instant updatedAt;
    private CollectionRules rules;
    private Sealed<CollectionProfile> profile;

    MemoryCollection() {}

    MemoryCollection(CreateCollection command, ContentKey key, Instant now) {
        apply(new CollectionCreated(
                command.caller().tenant(), command.stream(), 1, now, command.rules(), key.seal(command.profile())));
    }

    /** An update that changes nothing makes no new version. */
    void update(UpdateCollection command, ContentKey key, Instant now) {
        command.expected().check(version);
        CollectionProfile present = key.open(profile, CollectionProfile.class);
        CollectionProfile wanted = command.applyTo(present);
        CollectionRules wantedRules = command.applyTo(rules);
        if (!wanted.equals(present) || !wantedRules.equals(rules)) {
            apply(new CollectionUpdated(
                    tenant, stream, version + 1, MonotonicClock.after(updatedAt, now), wantedRules, key.seal(wanted)));
        }
    }

    void delete(DeleteCollection command, @Nullable String heir, Instant now) {
        command.expected().check(version);
        apply(new CollectionDeleted(
                tenant, stream, version + 1, MonotonicClock.after(updatedAt, now), command.fate(), heir));
    }

    VersionedResult<CollectionView> outcome(ContentKey key) {
        CollectionProfile opened = key.open(profile, CollectionProfile.class);
        return new VersionedResult<>(stream, version, CollectionView.of(opened, rules, version, createdAt, updatedAt));
    }

    @EventSourcingHandler
    void on(CollectionCreated event) {
        stream = event.stream();
        tenant = event.tenant();
        createdAt = event.at();
        rules = event.rules();
        profile = event.profile();
        setVersion(event);
    }

    @EventSourcingHandler
    void on(CollectionUpdated event) {
        rules = event.rules();
        profile = event.profile();
        setVersion(event);
    }

    @EventSourcingHandler
    void on(CollectionDeleted event) {
        setVersion(event);
    }

    private void setVersion(CollectionEvent event) {
        version = event.version();
        updatedAt = event.at();
    }
}
