package dev.memoir.query.agent;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.agent.AgentView;
import dev.memoir.api.agent.GetAgent;
import dev.memoir.api.agent.ListAgents;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record AgentQueryHandler(ReadModels readModels) {

    @QueryHandler
    AgentView handle(GetAgent query) {
        String id = requireNonNull(query.caller().agentMeant(query.agentId()));
        return readModels
                .current()
                .views()
                .of(RowKind.AGENT)
                .first(
                        Clause.all(
                                Owner.AGENT.present(query.caller().tenant(), id),
                                Owner.visibleWhateverItsUser(query.caller())),
                        AgentView.class)
                .orElseThrow(() -> Refusal.NotFound.of("Agent", id));
    }

    @QueryHandler
    ListAgents.Page handle(ListAgents query) {
        Views views = readModels.current().views().of(RowKind.AGENT);
        Clause agents = Clause.all(
                Owner.visibleWhateverItsUser(query.caller()), Clause.has(Owner.AGENT.kind()), Validity.PRESENT);
        long total = views.count(agents);
        return new ListAgents.Page(
                Views.read(views.page(agents, Order.NEWEST_FIRST, query.paging()), AgentView.class),
                total,
                query.paging().leavesMoreOf(total));
    }
}
