package dev.memoir.command.access;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.access.AccessEvent.TenantCreated;
import dev.memoir.api.access.Label;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;

/** A tenant, whose id is its stream's. The default tenant has no stream: it always exists. */
@Aggregate
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class Tenant {

    @AggregateIdentifier
    @SuppressWarnings("UnusedVariable") // Axon reads it.
    private String stream;

    Tenant() {}

    Tenant(String id, Instant now, Sealed<Label> label) {
        apply(new TenantCreated(id, id, now, label));
    }

    @EventSourcingHandler
    void on(TenantCreated event) {
        stream = event.stream();
    }
}
