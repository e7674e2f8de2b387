package dev.memoir.command.agent;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.agent.AgentEvent.AgentCreated;
import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.agent.AgentEvent.AgentUpdated;
import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.AgentView;
import dev.memoir.api.agent.UpdateAgent;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.MonotonicClock;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import java.time.Instant;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;

/** An agent. Its profile stays sealed in the aggregate, and each command unseals it. */
@Aggregate
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class Agent {

    @AggregateIdentifier
    private String stream;

    private String tenant;
    private long version;
    private Instant createdAt;
    private Instant updatedAt;
    private Sealed<AgentProfile> profile;

    Agent() {}

    Agent(String tenant, String stream, Instant now, Sealed<AgentProfile> profile) {
        apply(new AgentCreated(tenant, stream, 1, now, profile));
    }

    /** An update that changes nothing makes no new version. */
    void update(UpdateAgent command, ContentKey key, Instant now) {
        command.expected().check(version);
        AgentProfile present = key.open(profile, AgentProfile.class);
        AgentProfile wanted = command.applyTo(present);
        if (!wanted.equals(present)) {
            apply(new AgentUpdated(
                    tenant, stream, version + 1, MonotonicClock.after(updatedAt, now), key.seal(wanted)));
        }
    }

    void delete(Expected expected, Instant now) {
        expected.check(version);
        apply(new AgentDeleted(tenant, stream, version + 1, MonotonicClock.after(updatedAt, now)));
    }

    VersionedResult<AgentView> outcome(ContentKey key) {
        return new VersionedResult<>(
                stream, version, AgentView.of(key.open(profile, AgentProfile.class), version, createdAt, updatedAt));
    }

    @EventSourcingHandler
    void on(AgentCreated event) {
        stream = event.stream();
        tenant = event.tenant();
        createdAt = event.at();
        profile = event.profile();
        setVersion(event);
    }

    @EventSourcingHandler
    void on(AgentUpdated event) {
        profile = event.profile();
        setVersion(event);
    }

    @EventSourcingHandler
    void on(AgentDeleted event) {
        setVersion(event);
    }

    private void setVersion(AgentEvent event) {
        version = event.version();
        updatedAt = event.at();
    }
}
