package dev.memoir.query.transfer;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.transfer.PlanExport;
import dev.memoir.api.transfer.ScanExport;
import dev.memoir.api.transfer.Section;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record ExportQueryHandler(ReadModels readModels) {
    private static final Set<Section> OF_THE_TENANT = Set.of(Section.STORE, Section.RECORD);
    private static final Set<Section> DELETED = Set.of(Section.DELETED_MEMORY, Section.DELETED_ENTRY);

    @QueryHandler
    PlanExport.Plan handle(PlanExport query) {
        Views views = readModels.current().views();
        Caller caller = query.caller();
        String agentId = caller.agentMeant(query.agentId());
        String agent = agentId == null ? null : Owner.agentStream(caller, agentId, Validity.PRESENT, views);
        String userId = caller.userMeant(query.userId());
        List<Section> sections = Stream.of(Section.values())
                .filter(section -> (agent == null && userId == null) || !OF_THE_TENANT.contains(section))
                .filter(section -> userId != null || !DELETED.contains(section))
                .toList();
        Instant moment = query.moment();
        ExportContents contents = new ExportContents(caller, agent, userId, moment, views);
        long items = sections.stream()
                .mapToLong(section -> contents.holding(section).count(contents.selecting(section)))
                .sum();
        return new PlanExport.Plan(moment, agent, sections, items, userId);
    }

    @QueryHandler
    ScanExport.Batch handle(ScanExport query) {
        Views views = readModels.current().views();
        ExportContents contents = new ExportContents(
                query.caller(),
                query.plan().agent(),
                query.plan().userId(),
                query.plan().moment(),
                views);
        RowScan scan =
                RowScan.step(contents.holding(query.section()), contents.selecting(query.section()), query.after());
        return ScanExport.Batch.of(
                scan.rows().isEmpty() ? List.of() : contents.show(query.section(), scan.rows()), scan.next());
    }
}
