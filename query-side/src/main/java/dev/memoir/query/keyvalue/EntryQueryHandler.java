package dev.memoir.query.keyvalue;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.keyvalue.GetEntry;
import dev.memoir.api.keyvalue.ListEntries;
import dev.memoir.api.keyvalue.MissingEntry;
import dev.memoir.query.owner.DeletedOwners;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** The agent is resolved for the caller here, so no door can reach another agent's entries. */
@Component
final class EntryQueryHandler {

    private final ReadModels projections;

    EntryQueryHandler(ReadModels projections) {
        this.projections = projections;
    }

    @QueryHandler
    EntryView handle(GetEntry query) {
        Views views = projections.current().views();
        ReadTime moment = ReadTime.of(query.asOf(), projections.now());
        String agent = streamOf(query.caller(), query.agentId(), moment, views);
        Clause holding = holding(query.caller(), EntryTerms.key(agent, query.key()), moment);
        return views.first(holding, EntryView.class).orElseThrow(() -> MissingEntry.refusal(query.key()));
    }

    @QueryHandler
    ListEntries.Entries handle(ListEntries query) {
        Views views = projections.current().views();
        ReadTime moment = ReadTime.of(query.asOf(), projections.now());
        Caller caller = query.caller();
        String agentId = caller.agentMeant(query.agentId());
        Clause entries = agentId == null
                ? Clause.all(
                        holding(caller, EntryTerms.KIND, moment),
                        DeletedOwners.at(moment, caller.tenant(), views).survivors())
                : holding(caller, Owner.AGENT.of(streamOf(caller, agentId, moment, views)), moment);
        return new ListEntries.Entries(Views.read(views.unpaged(entries), EntryView.class));
    }

    private static Clause holding(Caller caller, Term term, ReadTime moment) {
        Clause versions = moment.past()
                ? Clause.all(Clause.has(term), Clause.has(EntryTerms.KIND), moment.holding())
                : Clause.has(EntryTerms.now(term));
        return Clause.all(versions, Clause.inTenant(caller.tenant()));
    }

    private static String streamOf(Caller caller, String agentId, ReadTime moment, Views views) {
        return Owner.agentStream(caller, requireNonNull(caller.agentMeant(agentId)), moment.holding(), views);
    }
}
