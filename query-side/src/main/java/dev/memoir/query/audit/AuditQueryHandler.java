package dev.memoir.query.audit;

import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.GetEntryHistory;
import dev.memoir.api.audit.GetHistory;
import dev.memoir.api.audit.ListEvents;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.keyvalue.MissingEntry;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.keyvalue.EntryTerms;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

@Component
record AuditQueryHandler(ReadModels readModels, Unsealer unsealer) {

    @QueryHandler
    AuditPage handle(ListEvents query) {
        AuditLogReader auditLog = auditLogOf(query.caller());
        String agentId = query.caller().agentMeant(query.agentId());
        Clause whose = agentId == null
                ? Clause.has(AuditRow.KIND)
                : Clause.hasAny(auditLog.agents(agentId).stream().map(AuditRow::ofAgent));
        String userId = query.caller().userMeant(query.userId());
        Clause ofUser = userId == null ? Clause.EVERYTHING : auditLog.ofUser(userId);
        return auditLog.page(Clause.all(ofUser, whose, ofTypes(query.types())), query.range());
    }

    @QueryHandler
    AuditPage handle(GetHistory query) {
        AuditLogReader auditLog = auditLogOf(query.caller());
        String id = query.id();
        Set<String> streams = switch (query.subject()) {
            case MEMORY ->
                auditLog.streamWith(RowKind.MEMORY, MemoryTerms.id(id))
                        .map(Set::of)
                        .orElseGet(() -> auditLog.asStream(id, MemoryEvent.class));
            case AGENT -> auditLog.agents(id);
            case COLLECTION -> auditLog.streamsOf(Owner.COLLECTION, id);
        };
        if (streams.isEmpty()) {
            throw Refusal.NotFound.of(
                    StringUtils.capitalize(query.subject().name().toLowerCase(Locale.ROOT)), id);
        }
        return auditLog.historyOf(streams, query.range());
    }

    @QueryHandler
    AuditPage handle(GetEntryHistory query) {
        AuditLogReader auditLog = auditLogOf(query.caller());
        Set<String> agents = auditLog.agents(query.agentId());
        Set<String> streams = agents.stream()
                .flatMap(agent -> auditLog.streamWith(RowKind.ENTRY, EntryTerms.key(agent, query.key())).stream())
                .collect(Collectors.toSet());
        if (streams.isEmpty()) {
            throw agents.isEmpty() ? Refusal.NotFound.of("Agent", query.agentId()) : MissingEntry.refusal(query.key());
        }
        return auditLog.historyOf(streams, query.range());
    }

    private static Clause ofTypes(List<String> types) {
        EventCatalog.checkTypes(types);
        return types.isEmpty()
                ? Clause.EVERYTHING
                : Clause.hasAny(types.stream().map(AuditRow::ofType));
    }

    private AuditLogReader auditLogOf(Caller caller) {
        return new AuditLogReader(caller, readModels.current(), unsealer);
    }
}
