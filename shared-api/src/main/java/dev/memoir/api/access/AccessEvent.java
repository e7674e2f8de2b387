package dev.memoir.api.access;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import org.axonframework.serialization.Revision;
import org.jspecify.annotations.Nullable;

/** What happens to tenants and their keys. A key's secret is in no event: the vault holds its hash. */
public sealed interface AccessEvent extends Event {

    @EventType("tenant.created")
    @Revision("1")
    record TenantCreated(String tenant, String stream, Instant at, Sealed<Label> label) implements AccessEvent {}

    /** @param agent the stream of the agent that the key is bound to */
    @EventType("key.issued")
    @Revision("1")
    record KeyIssued(
            String tenant,
            String stream,
            Instant at,
            Scope scope,
            @Nullable String agent,
            Sealed<Label> label) implements AccessEvent {}

    @EventType("key.revoked")
    @Revision("1")
    record KeyRevoked(String tenant, String stream, Instant at) implements AccessEvent {}
}
