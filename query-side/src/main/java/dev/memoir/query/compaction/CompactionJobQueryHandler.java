package dev.memoir.query.compaction;

import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.compaction.CountArrivals;
import dev.memoir.api.compaction.FindAbsorbed;
import dev.memoir.api.compaction.GetCompactionJob;
import dev.memoir.api.compaction.JobState;
import dev.memoir.api.compaction.JobView;
import dev.memoir.api.compaction.ListCompactionJobs;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Micros;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import java.util.Optional;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record CompactionJobQueryHandler(ReadModels readModels) {

    @QueryHandler
    JobView handle(GetCompactionJob query) {
        query.caller().requireUnbound("read compaction jobs");
        Views views = readModels.current().views();
        JobState job = views.store()
                .get(query.jobId())
                .filter(row -> row.fields().tenant().equals(query.caller().tenant())
                        && row.fields().terms().contains(CompactionJobRows.KIND))
                .map(row -> Views.read(row, JobState.class))
                .orElseThrow(() -> Refusal.NotFound.of("Compaction job", query.jobId()));
        String collectionId = views.get(job.collection(), CollectionView.class)
                .map(CollectionView::id)
                .orElse(job.collection());
        return JobView.of(query.jobId(), collectionId, job);
    }

    @QueryHandler
    ListCompactionJobs.Page handle(ListCompactionJobs query) {
        query.caller().requireUnbound("read compaction jobs");
        Views views = readModels.current().views();
        Row collection = Owner.COLLECTION
                .find(query.caller().tenant(), query.collectionId(), views)
                .orElseThrow(() -> Refusal.NotFound.of("Collection", query.collectionId()));
        Clause jobs = CompactionJobRows.of(query.caller().tenant(), collection.key());
        long total = views.of(RowKind.COMPACTION_JOB).count(jobs);
        List<JobView> items = views.of(RowKind.COMPACTION_JOB).page(jobs, Order.NEWEST_FIRST, query.paging()).stream()
                .map(row -> JobView.of(row.key(), query.collectionId(), Views.read(row, JobState.class)))
                .toList();
        return new ListCompactionJobs.Page(items, total, query.paging().leavesMoreOf(total));
    }

    @QueryHandler
    CountArrivals.Arrivals handle(CountArrivals query) {
        Views views = readModels.current().views();
        Optional<Row> row = views
                .of(RowKind.COMPACTION_JOB)
                .store()
                .find(CompactionJobRows.of(query.caller().tenant(), query.collection()), Order.NEWEST_FIRST, 0, 1)
                .stream()
                .findFirst();
        Optional<JobState> last = row.map(found -> Views.read(found, JobState.class));
        Clause arrived = Clause.all(
                new VisibleMemories(query.caller(), views, readModels.now()).in(query.collection()),
                Clause.atLeast(
                        Measure.CREATED,
                        last.map(job -> Micros.of(job.requestedAt()) + 1).orElse(Long.MIN_VALUE)),
                Clause.not(Clause.has(MemoryTerms.SUMMARY)));
        return new CountArrivals.Arrivals(
                views.of(RowKind.MEMORY).count(arrived),
                row.map(Row::key).orElse(null),
                last.filter(job -> !job.status().ended()).isPresent());
    }

    @QueryHandler
    FindAbsorbed.Found handle(FindAbsorbed query) {
        Views views = readModels.current().views();
        Clause absorbed = Clause.all(
                Clause.has(MemoryTerms.absorbedBy(query.job())),
                new VisibleMemories(query.caller(), views, readModels.now()).inAnyTier(MemoryFilter.NONE));
        // In the order of archiving, the sources of one summary are mostly on one page.
        return new FindAbsorbed.Found(
                RowBatch.forStep(
                                views.of(RowKind.MEMORY).store(),
                                absorbed,
                                new Order(Measure.FROM, true),
                                0,
                                query.limit())
                        .stream()
                        .map(row -> VersionKeys.parse(row.key()).stream())
                        .toList());
    }
}
