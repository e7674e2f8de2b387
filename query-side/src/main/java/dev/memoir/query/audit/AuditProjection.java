package dev.memoir.query.audit;

import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.erasure.ErasureEvent;
import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.keyvalue.EntryEvent;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import dev.memoir.query.runtime.processor.AfterBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;
import org.axonframework.eventhandling.SequenceNumber;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.messaging.MetaData;

/** Keeps a row for each event, so that the events of a tenant or a stream are found without scanning the log. */
@Projection
@ProcessingGroup(Projection.VIEWS)
record AuditProjection(Unsealer unsealer) implements ReadsAhead {

    @Override
    public Stream<String> keysReadFor(Event event) {
        if (event instanceof MemoryEvent memory) {
            return previousRow(event, memory.version());
        }
        if (event instanceof EntryEvent entry) {
            return previousRow(event, entry.version());
        }
        return event instanceof ExtractionEvent ? Stream.of(AuditRow.key(event.stream(), 0)) : Stream.empty();
    }

    /** Versions count from 1, and sequence numbers from 0. */
    private static Stream<String> previousRow(Event event, long version) {
        return version > 1 ? Stream.of(AuditRow.key(event.stream(), version - 2)) : Stream.empty();
    }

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
        IndexedFields.Builder fields = fieldsOf(row, event);
        userOf(event, sequence, views)
                .ifPresent(user ->
                        fields.with(AuditRow.ofUser(user.userId())).with(AuditRow.userSealedUnder(user.contentKey())));
        views.put(AuditRow.key(event.stream(), sequence), fields.build(), row);
        if (event instanceof ErasureEvent.KeysErased erased) {
            AfterBatch.gather("erased users", erased.keys(), keys -> forgetUsers(keys, views));
        }
    }

    /** An event that seals no user is about the user of the version that it deletes, or of its job's request. */
    private Optional<EventUser> userOf(Event event, long sequence, Views views) {
        boolean deletion = event instanceof MemoryEvent.MemoryDeleted || event instanceof EntryEvent.EntryDeleted;
        if (deletion || (event instanceof ExtractionEvent && sequence > 0)) {
            return views.get(AuditRow.key(event.stream(), deletion ? sequence - 1 : 0), AuditRow.class)
                    .flatMap(earlier -> EventUser.sealedIn(earlier.event(), unsealer));
        }
        return EventUser.sealedIn(event, unsealer);
    }

    private static void forgetUsers(Set<String> contentKeys, Views views) {
        views.store().publish();
        Clause theirs = Clause.hasAny(contentKeys.stream().map(AuditRow::userSealedUnder));
        List<String> keys = new ArrayList<>();
        views.of(RowKind.EVENT)
                .store()
                .visit(theirs, Order.OLDEST_FIRST, 0, Integer.MAX_VALUE, row -> keys.add(row.key()));
        keys.forEach(key -> views.get(key, AuditRow.class)
                .ifPresent(row -> views.put(key, fieldsOf(row, row.event()).build(), row)));
    }

    private static IndexedFields.Builder fieldsOf(AuditRow row, Event event) {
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
        return fields;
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
