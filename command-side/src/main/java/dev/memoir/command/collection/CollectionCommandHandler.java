package dev.memoir.command.collection;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.collection.CollectionEvent.CollectionCreated;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.collection.DeleteCollection;
import dev.memoir.api.collection.UpdateCollection;
import dev.memoir.api.transfer.Import;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import java.time.Instant;
import java.time.InstantSource;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.modelling.command.Aggregate;
import org.axonframework.modelling.command.Repository;
import org.springframework.stereotype.Component;

/** Collections belong to the tenant, so a key that is bound to an agent may add one but not change one. A key that is bound to a user may do neither. */
@Component
record CollectionCommandHandler(
        Repository<MemoryCollection> collections,
        EventStreams streams,
        CollectionDirectory directory,
        ContentKeyStore keys,
        Idempotency idempotency,
        InstantSource clock) {

    @CommandHandler
    CollectionView handle(CreateCollection command) {
        command.caller().require(Scope.WRITE);
        return idempotency.runForView(() -> create(command), this::viewAt);
    }

    @CommandHandler
    CollectionView handle(UpdateCollection command) {
        command.caller().require(Scope.WRITE);
        command.caller().requireUnbound("change collections");
        return idempotency.runForView(() -> update(command), this::viewAt);
    }

    @CommandHandler
    Tally handle(DeleteCollection command) {
        command.caller().require(Scope.WRITE);
        command.caller().requireUnbound("delete collections");
        return idempotency.run(() -> {
            String tenant = command.caller().tenant();
            String stream = directory.streamOf(tenant, command.collectionId());
            CollectionRef heir = directory.named(tenant, command.reassignTo());
            collections.load(stream).execute(collection -> collection.delete(command, heir.stream(), clock.instant()));
            directory.remove(stream);
        });
    }

    @CommandHandler
    Imported handle(Import.ImportCollections command) {
        command.caller().require(Scope.WRITE);
        return Imported.counting(command.collections(), collection -> {
            if (directory
                    .find(command.caller().tenant(), collection.profile().id())
                    .isPresent()) {
                return false;
            }
            create(collection);
            return true;
        });
    }

    private VersionedResult<CollectionView> create(CreateCollection command) {
        command.caller().requireNoUser("create collections");
        String tenant = command.caller().tenant();
        directory.add(tenant, command.profile().id(), command.stream());
        ContentKey key = keys.create(tenant, command.stream());
        return Aggregates.create(collections, () -> new MemoryCollection(command, key, clock.instant()))
                .invoke(collection -> collection.outcome(key));
    }

    private VersionedResult<CollectionView> update(UpdateCollection command) {
        String stream = directory.streamOf(command.caller().tenant(), command.collectionId());
        ContentKey key = keys.find(stream).orElseThrow();
        Aggregate<MemoryCollection> loaded = collections.load(stream);
        loaded.execute(collection -> collection.update(command, key, clock.instant()));
        return loaded.invoke(collection -> collection.outcome(key));
    }

    private CollectionView viewAt(String stream, long version) {
        Instant createdAt = streams.eventAt(stream, 1, CollectionCreated.class).at();
        CollectionEvent event = streams.eventAt(stream, version, CollectionEvent.class);
        CollectionState state = CollectionState.after(event).orElseThrow();
        return keys.open(state.profile(), CollectionProfile.class)
                .map(profile -> CollectionView.of(profile, state.rules(), version, createdAt, event.at()))
                .orElseThrow(Idempotency::erased);
    }
}
