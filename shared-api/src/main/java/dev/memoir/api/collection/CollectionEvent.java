package dev.memoir.api.collection;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import org.axonframework.serialization.Revision;
import org.jspecify.annotations.Nullable;

/** What happens to a collection. */
public sealed interface CollectionEvent extends Event {

    /** The collection's version after the event, counted from 1. */
    long version();

    @EventType("collection.created")
    @Revision("1")
    record CollectionCreated(
            String tenant,
            String stream,
            long version,
            Instant at,
            CollectionRules rules,
            Sealed<CollectionProfile> profile)
            implements CollectionEvent {}

    @EventType("collection.updated")
    @Revision("1")
    record CollectionUpdated(
            String tenant,
            String stream,
            long version,
            Instant at,
            CollectionRules rules,
            Sealed<CollectionProfile> profile)
            implements CollectionEvent {}

    /**
     * @param fate what becomes of all the collection's memories
     * @param heir the stream of the collection that receives them, if they are reassigned
     */
    @EventType("collection.deleted")
    @Revision("1")
    record CollectionDeleted(
            String tenant,
            String stream,
            long version,
            Instant at,
            Fate fate,
            @Nullable String heir) implements CollectionEvent {}
}
