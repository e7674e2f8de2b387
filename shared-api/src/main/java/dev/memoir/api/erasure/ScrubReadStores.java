package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/** Removes erased rows from the read stores' files. It is a query because a command would hold the write lock. */
public record ScrubReadStores(Caller caller) implements Query<ScrubReadStores.Outcome> {

    /** @param done false while a generation has yet to reach the log's head, in which case nothing was scrubbed */
    public record Outcome(boolean done) {}
}
