package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;

/** The access rules for vector stores, which commands and queries share. */
public final class StoreRules {

    private StoreRules() {}

    /** Stores belong to the tenant, and a key that is bound to an agent sees that agent alone. */
    public static void admit(Caller caller, Scope needed) {
        caller.require(needed);
        caller.requireUnbound("use vector stores, which belong to the whole tenant");
    }

    public static Refusal noSuchStore() {
        return new Refusal.NotFound("Store not found");
    }
}
