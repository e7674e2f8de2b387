package dev.memoir.query.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.vectorstore.RecordStoreAccesses;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.api.vectorstore.StoreRules;
import dev.memoir.api.vectorstore.StoreView;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.usage.AccessFlusher;
import dev.memoir.query.runtime.usage.AccessRecorder;
import java.util.List;
import org.springframework.stereotype.Component;

/** Every read of a store's records starts here, and counts as an access. */
@Component
final class StoreFinder {

    private final AccessRecorder accesses;

    StoreFinder(AccessFlusher recorders) {
        this.accesses = recorders.create(RecordStoreAccesses::new);
    }

    FoundStore find(Caller caller, StoreName name, Views views) {
        StoreRules.admit(caller, Scope.READ);
        Clause named = Clause.all(Clause.has(StoreTerms.named(name)), Clause.inTenant(caller.tenant()));
        Row row = views.of(RowKind.VECTOR_STORE).store().find(named, Order.NEWEST_FIRST, 0, 1).stream()
                .findFirst()
                .orElseThrow(StoreRules::noSuchStore);
        accesses.record(caller.tenant(), List.of(row.key()));
        return new FoundStore(caller.tenant(), row.key(), Views.read(row, StoreView.class));
    }
}
