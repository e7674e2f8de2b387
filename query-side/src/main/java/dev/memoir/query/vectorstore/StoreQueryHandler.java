package dev.memoir.query.vectorstore;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.value.Micros;
import dev.memoir.api.value.Paging;
import dev.memoir.api.vectorstore.ListRecords;
import dev.memoir.api.vectorstore.ListStores;
import dev.memoir.api.vectorstore.RecordView;
import dev.memoir.api.vectorstore.ScanRecords;
import dev.memoir.api.vectorstore.StoreRules;
import dev.memoir.api.vectorstore.StoreView;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import java.util.regex.Pattern;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record StoreQueryHandler(ReadModels readModels, StoreFinder stores) {

    private static final int SCAN_BATCH = 100;

    @QueryHandler
    ListStores.Page handle(ListStores query) {
        StoreRules.admit(query.caller(), Scope.READ);
        Clause namespace = Clause.all(
                Clause.has(StoreTerms.namespace(query.namespace())),
                Clause.inTenant(query.caller().tenant()));
        Pattern part = Pattern.compile(
                query.nameContains(), Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        List<StoreView> matching =
                readModels.current().views().of(RowKind.VECTOR_STORE).all(namespace, StoreView.class).stream()
                        .filter(store -> part.matcher(store.name()).find())
                        .toList();
        Paging paging = query.paging();
        return new ListStores.Page(
                matching.stream().skip(paging.offset()).limit(paging.limit()).toList(),
                matching.size(),
                paging.leavesMoreOf(matching.size()));
    }

    @QueryHandler
    ListRecords.Page handle(ListRecords query) {
        Views views = readModels.current().views();
        FoundStore store = stores.find(query.caller(), query.store(), views);
        List<Row> rows =
                views.of(RowKind.VECTOR_RECORD).page(store.having(Owner.STORE::of), Order.OLDEST_FIRST, query.paging());
        return new ListRecords.Page(
                Views.read(rows, RecordView.class), store.view().itemCount());
    }

    @QueryHandler
    ScanRecords.Batch handle(ScanRecords query) {
        Views views = readModels.current().views();
        ScanRecords.Cursor after = query.after();
        FoundStore store = stores.find(query.caller(), query.store(), views);
        long from = after == null ? Long.MIN_VALUE : Micros.of(after.createdAt()) + 1;
        RowBatch batch = views.of(RowKind.VECTOR_RECORD)
                .batch(Clause.all(store.having(Owner.STORE::of), Clause.atLeast(Measure.CREATED, from)), 0, SCAN_BATCH);
        List<RecordView> records = Views.read(batch.rows(), RecordView.class);

        // A short batch can mean the end of the store or its deletion, so check that it still exists.
        if ((after != null && !after.store().equals(store.stream()))
                || views.store().get(store.stream()).isEmpty()) {
            throw StoreRules.noSuchStore();
        }
        return new ScanRecords.Batch(
                records,
                !batch.full()
                        ? null
                        : new ScanRecords.Cursor(
                                store.stream(), records.get(records.size() - 1).createdAt()));
    }
}
