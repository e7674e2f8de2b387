package dev.memoir.command.vectorstore;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.vectorstore.StoreEvent.DimensionFixed;
import dev.memoir.api.vectorstore.StoreEvent.StoreCreated;
import dev.memoir.api.vectorstore.StoreEvent.StoreDeleted;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.api.vectorstore.SuppliedVector;
import java.time.Instant;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;
import org.jspecify.annotations.Nullable;

/** A store. It does not know its records: each of them names it. */
@Aggregate(type = "Store")
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class VectorStore {

    @AggregateIdentifier
    private String stream;

    private String tenant;
    private @Nullable Integer dimension;

    VectorStore() {}

    VectorStore(String tenant, String stream, Instant now, Sealed<StoreName> name) {
        apply(new StoreCreated(tenant, stream, now, name));
    }

    /** The first vector fixes the dimension, and every later one must have it. */
    void admit(SuppliedVector vector, Instant now) {
        if (dimension == null) {
            apply(new DimensionFixed(tenant, stream, now, vector.dimension()));
        } else {
            vector.requireDimension(dimension);
        }
    }

    void delete(Instant now) {
        apply(new StoreDeleted(tenant, stream, now));
    }

    @EventSourcingHandler
    void on(StoreCreated event) {
        stream = event.stream();
        tenant = event.tenant();
    }

    @EventSourcingHandler
    void on(DimensionFixed event) {
        dimension = event.dimension();
    }
}
