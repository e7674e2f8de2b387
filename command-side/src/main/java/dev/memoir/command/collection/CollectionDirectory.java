package dev.memoir.command.collection;

import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.Fate;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import dev.memoir.common.port.Unsealer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds collections by id, and tells where a deleted collection's memories went, from its newest event. */
@Component
public final class CollectionDirectory {

    private final EventStreams streams;
    private final StreamLookup lookup;
    private final Unsealer unsealer;

    CollectionDirectory(EventStreams streams, StreamLookup lookup, Unsealer unsealer) {
        this.streams = streams;
        this.lookup = lookup;
        this.unsealer = unsealer;
    }

    /** The collection that a request names, which must exist, or none if it names none. */
    public CollectionRef named(String tenant, @Nullable String id) {
        return id == null ? CollectionRef.NONE : new CollectionRef(streamOf(tenant, id), id);
    }

    /** Follows reassignments to the collection that now holds this one's memories. Empty if they were deleted. */
    public Optional<CollectionRef> follow(@Nullable String stream) {
        // Memories can only be reassigned to a collection that exists, so this chain has no cycle.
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

    /** Returns empty once the collection is deleted. */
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
        return streams.newest(stream).map(CollectionEvent.class::cast);
    }

    /** Returns empty once the collection is deleted or erased. */
    private Optional<String> idOf(CollectionEvent event) {
        return CollectionState.after(event)
                .flatMap(state -> unsealer.open(state.profile(), CollectionProfile.class))
                .map(CollectionProfile::id);
    }
}
