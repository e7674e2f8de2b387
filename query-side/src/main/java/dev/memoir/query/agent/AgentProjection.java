package dev.memoir.query.agent;

import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.agent.AgentEvent.AgentCreated;
import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.agent.AgentEvent.AgentUpdated;
import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.AgentView;
import dev.memoir.api.collection.Fate;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.owner.DeletedOwner;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import java.time.Instant;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

@Projection
@ProcessingGroup(Projection.VIEWS)
record AgentProjection(Unsealer unsealer) {

    @EventHandler
    void on(AgentCreated event, Views views) {
        unsealer.open(event.profile(), AgentProfile.class).ifPresent(profile -> put(event, profile, event.at(), views));
    }

    @EventHandler
    void on(AgentUpdated event, Views views) {
        unsealer.open(event.profile(), AgentProfile.class).ifPresent(profile -> {
            AgentView before = views.get(event.stream(), AgentView.class).orElseThrow();
            put(event, profile, before.createdAt(), views);
        });
    }

    @EventHandler
    void on(AgentDeleted event, Views views) {
        new DeletedOwner(Owner.AGENT, event.stream(), Fate.DELETED, null, null).record(event, views);
    }

    private static void put(AgentEvent event, AgentProfile profile, Instant createdAt, Views views) {
        IndexedFields fields = Validity.from(event.tenant(), createdAt)
                .with(Owner.AGENT.kind())
                .with(ContentKeyTerms.of(event.stream()))
                .with(Owner.AGENT.named(profile.id()))
                .with(Owner.AGENT.of(event.stream()))
                .with(Measure.CREATED, createdAt)
                .build();
        views.put(event.stream(), fields, AgentView.of(profile, event.version(), createdAt, event.at()));
    }
}
