package dev.memoir.api.vectorstore;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.usage.Access;
import java.time.Instant;
import java.util.List;
import org.axonframework.serialization.Revision;

/** What happens to a store itself. Its records have streams of their own, so this one stays short. */
public sealed interface StoreEvent extends Event {

    @EventType("store.created")
    @Revision("1")
    record StoreCreated(String tenant, String stream, Instant at, Sealed<StoreName> name) implements StoreEvent {}

    @EventType("store.dimension-fixed")
    @Revision("1")
    record DimensionFixed(String tenant, String stream, Instant at, int dimension) implements StoreEvent {}

    /** Hides the store and its records at once. The key of its name is erased with this event. */
    @EventType("store.deleted")
    @Revision("1")
    record StoreDeleted(String tenant, String stream, Instant at) implements StoreEvent {}

    /** A batch of reads of a tenant's stores. It is logged on one stream for the whole tenant. */
    @EventType("stores.accessed")
    @Revision("1")
    record StoresAccessed(String tenant, String stream, Instant at, List<Access> accesses) implements StoreEvent {}
}
