package dev.memoir.query.audit;

import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.query.projection.Projecting;
import dev.memoir.query.projection.ViewProjection;
import dev.memoir.query.store.Facets;
import dev.memoir.query.store.Views;
import java.util.Optional;
import org.axonframework.eventhandling.EventHandler;
import org.axonframework.eventhandling.SequenceNumber;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.messaging.MetaData;

/** Keeps a row for each event, so that a tenant's or a thing's events are found without passing the others. */
@Projecting
final class TrailProjection implements ViewProjection {
    @EventHandler
    void on(Event event, @SequenceNumber long sequence, TrackingToken token, MetaData metaData, Views views) {
        Logged logged = new Logged(
                token.position().orElseThrow(),
                EventCatalog.nameOf(event.getClass()),
                sequence,
                String.valueOf(metaData.get(MetaDataKeys.ACTOR)),
                String.valueOf(metaData.get(MetaDataKeys.CORRELATION_ID)),
                agentOf(event).or(() -> agentBefore(event, sequence, views)).orElse(null),
                Logged.payloadOf(event));
        Facets.Builder facets = Facets.of(event.tenant())
                .with(Logged.KIND)
                .with(Logged.ofType(logged.type()))
                .with(Logged.about(event.stream()))
                .with(Logged.POSITION, logged.position());
        TierMove.of(event)
                .ifPresent(move -> move.memories().forEach(memory -> facets.with(Logged.about(memory.stream()))));
        Optional.ofNullable(logged.agent()).map(Logged::ofAgent).ifPresent(facets::with);
        if (Family.of(event).least() == Scope.ADMIN) {
            facets.with(Logged.FOR_ADMINS);
        }
        views.put(Logged.key(event.stream(), sequence), facets.build(), logged);
    }

    private static Optional<String> agentOf(Event event) {
        return event instanceof AgentEvent
                ? Optional.of(event.stream())
                : Optional.ofNullable((String) Fields.clear(event).get(Fields.AGENT));
    }

    /** A deletion does not name the agent, and nothing ever changes its agent. */
    private static Optional<String> agentBefore(Event event, long sequence, Views views) {
        return sequence == 0
                ? Optional.empty()
                : views.get(Logged.key(event.stream(), sequence - 1), Logged.class)
                        .map(Logged::agent);
    }
}
