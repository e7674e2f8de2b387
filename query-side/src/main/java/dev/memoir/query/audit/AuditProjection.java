package dev.memoir.query.audit;

import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import java.util.Optional;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;
import org.axonframework.eventhandling.SequenceNumber;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.messaging.MetaData;

/** Keeps a row for each event, so that the events of a tenant or a stream are found without scanning the log. */
@Projection
@ProcessingGroup(Projection.VIEWS)
final class AuditProjection {
    @EventHandler
    void on(Event event, @SequenceNumber long sequence, TrackingToken token, MetaData metaData, Views views) {
        AuditRow row = new AuditRow(
                token.position().orElseThrow(),
                EventCatalog.nameOf(event.getClass()),
                sequence,
                String.valueOf(metaData.get(MetaDataKeys.ACTOR)),
                String.valueOf(metaData.get(MetaDataKeys.CORRELATION_ID)),
                agentOf(event).or(() -> agentBefore(event, sequence, views)).orElse(null),
                AuditRow.payloadOf(event));
        IndexedFields.Builder fields = IndexedFields.of(event.tenant())
                .with(AuditRow.KIND)
                .with(AuditRow.ofType(row.type()))
                .with(AuditRow.about(event.stream()))
                .with(AuditRow.POSITION, row.position());
        TierChange.of(event)
                .ifPresent(change -> change.memories().forEach(memory -> fields.with(AuditRow.about(memory.stream()))));
        Optional.ofNullable(row.agent()).map(AuditRow::ofAgent).ifPresent(fields::with);
        if (EventFamily.of(event).leastScope() == Scope.ADMIN) {
            fields.with(AuditRow.FOR_ADMINS);
        }
        views.put(AuditRow.key(event.stream(), sequence), fields.build(), row);
    }

    private static Optional<String> agentOf(Event event) {
        return event instanceof AgentEvent
                ? Optional.of(event.stream())
                : Optional.ofNullable((String) EventFields.clear(event).get(EventFields.AGENT));
    }

    /** A deletion event does not name the agent. A stream's agent never changes, so the previous row has it. */
    private static Optional<String> agentBefore(Event event, long sequence, Views views) {
        return sequence == 0
                ? Optional.empty()
                : views.get(AuditRow.key(event.stream(), sequence - 1), AuditRow.class)
                        .map(AuditRow::agent);
    }
}
