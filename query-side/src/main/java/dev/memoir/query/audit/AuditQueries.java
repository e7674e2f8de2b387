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
import dev.memoir.api.sealing.Unsealer;
import dev.memoir.query.keyvalue.EntryTerms;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.projection.Projections;
import dev.memoir.query.store.Clause;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

@Component
final class AuditQueries {
    private final Projections projections;
    private final Unsealer unsealer;

    AuditQueries(Projections projections, Unsealer unsealer) {
        this.projections = projections;
        this.unsealer = unsealer;
    }

    @QueryHandler
    AuditPage handle(ListEvents query) {
        Trail trail = trailOf(query.caller());
        String agentId = query.caller().agentMeant(query.agentId());
        Clause whose = agentId == null
                ? Clause.has(Logged.KIND)
                : Clause.hasAny(trail.agents(agentId).stream().map(Logged::ofAgent));
        return trail.page(Clause.all(whose, ofTypes(query.types())), query.stretch());
    }

    @QueryHandler
    AuditPage handle(GetHistory query) {
        Trail trail = trailOf(query.caller());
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
        return trail.historyOf(streams, query.stretch());
    }

    @QueryHandler
    AuditPage handle(GetEntryHistory query) {
        Trail trail = trailOf(query.caller());
        Set<String> agents = trail.agents(query.agentId());
        Set<String> streams = agents.stream()
                .flatMap(agent -> trail.streamWith(EntryTerms.key(agent, query.key())).stream())
                .collect(Collectors.toSet());
        if (streams.isEmpty()) {
            throw agents.isEmpty() ? Refusal.NotFound.of("Agent", query.agentId()) : MissingEntry.refusal(query.key());
        }
        return trail.historyOf(streams, query.stretch());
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
                : Clause.hasAny(types.stream().map(Logged::ofType));
    }

    private Trail trailOf(Caller caller) {
        return new Trail(caller, projections.current(), unsealer);
    }
}
