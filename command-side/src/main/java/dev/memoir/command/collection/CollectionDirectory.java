package dev.memoir.command.collection;

import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.Fate;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import dev.memoir.common.port.Unsealer;
import java.util.Optional;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tells which collections exist, and where the memories of deleted ones went. A stream's newest event says both. */
@Component
public final class CollectionDirectory {

    private final EventStore store;
    private final StreamLookup lookup;
    private final Unsealer unsealer;

    CollectionDirectory(EventStore store, StreamLookup lookup, Unsealer unsealer) {
        this.store = store;
        this.lookup = lookup;
        this.unsealer = unsealer;
    }

    /** The collection that a request names, which must exist, or none if it names none. */
    public CollectionRef named(String tenant, @Nullable String id) {
        return id == null ? CollectionRef.NONE : new CollectionRef(streamOf(tenant, id), id);
    }

    /** Where a memory is now that was put in this collection, or nothing if it was deleted with a collection. */
    public Optional<CollectionRef> follow(@Nullable String stream) {
        // An heir existed when it was named, so this cannot go round in a circle.
        String next = stream;
        while (next != null) {
            CollectionEvent newest = newest(next).orElseThrow();
            if (!(newest instanceof CollectionDeleted deleted)) {
                return Optional.of(idOf(newest)
                        .map(id -> new CollectionRef(newest.stream(), id))
                        .orElse(CollectionRef.NONE));
            }
            if (deleted.fate() == Fate.DELETED) {
                return Optional.empty();
            }
            next = deleted.heir();
        }
        return Optional.of(CollectionRef.NONE);
    }

    /** Nothing once the collection is deleted. */
    public Optional<CollectionRules> rulesOf(String stream) {
        return newest(stream).flatMap(CollectionState::after).map(CollectionState::rules);
    }

    String streamOf(String tenant, String id) {
        return find(tenant, id).orElseThrow(() -> Refusal.NotFound.of("Collection", id));
    }

    void add(String tenant, String id, String stream) {
        if (find(tenant, id).isPresent()) {
            throw new Refusal.Conflict("A collection with the id '%s' already exists".formatted(id));
        }
        if (!id.equals(stream)) {
            lookup.bind(tenant, IdKind.COLLECTION, id, stream);
        }
    }

    void remove(String stream) {
        lookup.release(stream);
    }

    Optional<String> find(String tenant, String id) {
        return lookup.candidate(tenant, IdKind.COLLECTION, id)
                .flatMap(this::newest)
                .filter(event -> event.tenant().equals(tenant) && idOf(event).equals(Optional.of(id)))
                .map(CollectionEvent::stream);
    }

    private Optional<CollectionEvent> newest(String stream) {
        return store.lastSequenceNumberFor(stream).map(last ->
                (CollectionEvent) store.readEvents(stream, last).next().getPayload());
    }

    /** Nothing once the collection is deleted or erased. */
    private Optional<String> idOf(CollectionEvent event) {
        return CollectionState.after(event)
                .flatMap(state -> unsealer.open(state.profile(), CollectionProfile.class))
                .map(CollectionProfile::id);
    }
}
