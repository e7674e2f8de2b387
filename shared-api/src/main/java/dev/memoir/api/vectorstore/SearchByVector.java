package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;

/** Compares a vector with the one that was supplied with each record. */
public record SearchByVector(Caller caller, StoreName store, SuppliedVector vector, int topK)
        implements Query<Matches> {

    public SearchByVector {
        vector.check();
        Check.between("topK", topK, 1, Limits.PAGE);
    }
}
