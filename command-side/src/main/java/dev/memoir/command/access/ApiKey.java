package dev.memoir.command.access;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.access.AccessEvent.KeyIssued;
import dev.memoir.api.access.AccessEvent.KeyRevoked;
import dev.memoir.api.access.Label;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.MonotonicClock;
import dev.memoir.command.runtime.vault.Credential;
import dev.memoir.command.runtime.vault.CredentialStore;
import java.time.Instant;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;

/** The history of an API key. Authentication does not use it, but reads the {@link CredentialStore}. */
@Aggregate
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class ApiKey {

    @AggregateIdentifier
    private String stream;

    private String tenant;
    private Instant issuedAt;

    ApiKey() {}

    ApiKey(Credential credential, Sealed<Label> label) {
        apply(new KeyIssued(
                credential.tenant(),
                credential.keyId(),
                credential.createdAt(),
                credential.scope(),
                credential.agent(),
                label));
    }

    void revoke(Instant now) {
        apply(new KeyRevoked(tenant, stream, MonotonicClock.after(issuedAt, now)));
    }

    @EventSourcingHandler
    void on(KeyIssued event) {
        stream = event.stream();
        tenant = event.tenant();
        issuedAt = event.at();
    }
}
