package dev.memoir.query.extraction.job;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.extraction.ExtractionView;
import dev.memoir.api.extraction.GetExtraction;
import dev.memoir.api.extraction.ListExtractions;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.owner.PendingErasure;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record ExtractionJobQueryHandler(ReadModels readModels) {

    @QueryHandler
    ExtractionView handle(GetExtraction query) {
        Views views = readModels.current().views();
        Clause job = Clause.all(
                Clause.has(ExtractionRow.id(query.id())),
                Owner.visibleTo(query.caller()),
                PendingErasure.notHidden(query.caller().tenant(), views));
        return views.of(RowKind.EXTRACTION_JOB).store().find(job, Order.NEWEST_FIRST, 0, 1).stream()
                .map(ExtractionRow::viewOf)
                .findFirst()
                .orElseThrow(() -> Refusal.NotFound.of("Extraction", query.id()));
    }

    @QueryHandler
    ListExtractions.Page handle(ListExtractions query) {
        Views views = readModels.current().views();
        Caller caller = query.caller();
        List<Clause> parts = new ArrayList<>();
        Optional.ofNullable(caller.userMeant(query.userId()))
                .ifPresent(user -> parts.add(Clause.has(Owner.user(user))));
        if (!query.statuses().isEmpty()) {
            parts.add(Clause.hasAny(query.statuses().stream().map(ExtractionRow::status)));
        }
        if (query.warned() != null) {
            Clause warned = Clause.has(ExtractionRow.WARNED);
            parts.add(query.warned() ? warned : Clause.not(warned));
        }
        parts.add(Clause.has(ExtractionRow.KIND));
        parts.add(Owner.visibleTo(caller));
        parts.add(PendingErasure.notHidden(caller.tenant(), views));
        Optional.ofNullable(caller.agentMeant(query.agentId()))
                .ifPresent(id -> parts.add(Owner.AGENT
                        .find(caller.tenant(), id, views)
                        .map(agent -> Clause.has(Owner.AGENT.of(agent.key())))
                        .orElse(Clause.NOTHING)));
        Clause jobs = new Clause.All(parts);
        long total = views.of(RowKind.EXTRACTION_JOB).count(jobs);
        return new ListExtractions.Page(
                views.of(RowKind.EXTRACTION_JOB).page(jobs, Order.NEWEST_FIRST, query.paging()).stream()
                        .map(ExtractionRow::viewOf)
                        .toList(),
                total,
                query.paging().leavesMoreOf(total));
    }
}
