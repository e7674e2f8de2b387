package dev.memoir.query.keyvalue;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.keyvalue.GetEntry;
import dev.memoir.api.keyvalue.ListEntries;
import dev.memoir.api.keyvalue.MissingEntry;
import dev.memoir.api.value.Micros;
import dev.memoir.api.value.Paging;
import dev.memoir.query.owner.DeletedOwners;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.owner.PendingErasure;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** The caller's agent is resolved here, so that no route or MCP tool can reach another agent's entries. */
@Component
record EntryQueryHandler(ReadModels readModels) {

    @QueryHandler
    EntryView handle(GetEntry query) {
        Views views = readModels.current().views();
        ReadTime readTime = ReadTime.of(query.asOf(), readModels.now());
        String agent = streamOf(query.caller(), query.agentId(), readTime, views);
        Clause validWith = validWith(query.caller(), EntryTerms.key(agent, query.key()), readTime, views);
        return views.of(RowKind.ENTRY)
                .first(validWith, EntryView.class)
                .orElseThrow(() -> MissingEntry.refusal(query.key()));
    }

    @QueryHandler
    ListEntries.Page handle(ListEntries query) {
        Views views = readModels.current().views();
        ReadTime readTime = ReadTime.of(query.asOf(), readModels.now());
        Caller caller = query.caller();
        String agentId = caller.agentMeant(query.agentId());
        Clause entries = agentId == null
                ? Clause.all(
                        validWith(caller, EntryTerms.KIND, readTime, views),
                        DeletedOwners.at(readTime, caller.tenant(), views).notDeletedWithOwner())
                : validWith(caller, Owner.AGENT.of(streamOf(caller, agentId, readTime, views)), readTime, views);
        Clause wanted = query.after() == null
                ? entries
                : Clause.all(entries, Clause.atLeast(Measure.CREATED, Micros.of(query.after()) + 1));
        Paging paging = query.paging();
        RowBatch batch = views.of(RowKind.ENTRY).batch(wanted, paging.offset(), paging.limit());
        List<EntryView> items = Views.read(batch.rows(), EntryView.class);
        long remaining = batch.full()
                ? views.of(RowKind.ENTRY)
                        .count(Clause.all(
                                entries,
                                Clause.atLeast(
                                        Measure.CREATED,
                                        Micros.of(items.get(items.size() - 1).updatedAt()) + 1)))
                : 0;
        return new ListEntries.Page(new ListEntries.Entries(items), remaining);
    }

    private static Clause validWith(Caller caller, Term term, ReadTime readTime, Views views) {
        Clause versions = readTime.past()
                ? Clause.all(Clause.has(term), Clause.has(EntryTerms.KIND), readTime.validRows())
                : Clause.has(EntryTerms.now(term));
        return Clause.all(versions, Owner.visibleTo(caller), PendingErasure.notHidden(caller.tenant(), views));
    }

    private static String streamOf(Caller caller, String agentId, ReadTime readTime, Views views) {
        return Owner.agentStream(caller, requireNonNull(caller.agentMeant(agentId)), readTime.validRows(), views);
    }
}
