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
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

@Component
final class AuditQueryHandler {
    private final ReadModels projections;
    private final Unsealer unsealer;

    AuditQueryHandler(ReadModels projections, Unsealer unsealer) {
        this.projections = projections;
        this.unsealer = unsealer;
    }

    @QueryHandler
    AuditPage handle(ListEvents query) {
        AuditLogReader trail = trailOf(query.caller());
        String agentId = query.caller().agentMeant(query.agentId());
        Clause whose = agentId == null
                ? Clause.has(AuditRow.KIND)
                : Clause.hasAny(trail.agents(agentId).stream().map(AuditRow::ofAgent));
        return trail.page(Clause.all(whose, ofTypes(query.types())), query.range());
    }

    @QueryHandler
    AuditPage handle(GetHistory query) {
        AuditLogReader trail = trailOf(query.caller());
        String id = query.id();
        Set<String> streams = switch (query.subject()) {
            case MEMORY ->
                trail.streamWith(MemoryTerms.id(id))
                        .map(Set::of)
                        .orElseGet(() -> trail.asStream(id, MemoryEvent.class));
            case AGENT -> trail.agents(id);
            case COLLECTION -> trail.streamsOf(Owner.COLLECTION, id);
        };
        if (streams.isEmpty()) {
            throw Refusal.NotFound.of(
                    StringUtils.capitalize(query.subject().name().toLowerCase(Locale.ROOT)), id);
        }
        return trail.historyOf(streams, query.range());
    }

    @QueryHandler
    AuditPage handle(GetEntryHistory query) {
        AuditLogReader trail = trailOf(query.caller());
        Set<String> agents = trail.agents(query.agentId());
        Set<String> streams = agents.stream()
                .flatMap(agent -> trail.streamWith(EntryTerms.key(agent, query.key())).stream())
                .collect(Collectors.toSet());
        if (streams.isEmpty()) {
            throw agents.isEmpty() ? Refusal.NotFound.of("Agent", query.agentId()) : MissingEntry.refusal(query.key());
        }
        return trail.historyOf(streams, query.range());
    }

    private static Clause ofTypes(List<String> types) {
        for (String type : types) {
            if (!EventCatalog.types().containsKey(type)) {
                throw new Refusal.Invalid(
                        "types",
                        "types must be among "
                                + String.join(
                                        ", ", new TreeSet<>(EventCatalog.types().keySet())));
            }
        }
        return types.isEmpty()
                ? Clause.EVERYTHING
                : Clause.hasAny(types.stream().map(AuditRow::ofType));
    }

    private AuditLogReader trailOf(Caller caller) {
        return new AuditLogReader(caller, projections.current(), unsealer);
    }
}
