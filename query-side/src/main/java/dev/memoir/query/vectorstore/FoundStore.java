package dev.memoir.query.vectorstore;

import dev.memoir.api.vectorstore.StoreView;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Term;
import java.util.function.Function;

/** A store that a caller has named, and may read. */
record FoundStore(String tenant, String stream, StoreView view) {

    /** Selects the rows or the entries that have one of this store's terms. */
    Clause having(Function<String, Term> term) {
        return Clause.all(Clause.has(term.apply(stream)), Clause.inTenant(tenant));
    }
}
