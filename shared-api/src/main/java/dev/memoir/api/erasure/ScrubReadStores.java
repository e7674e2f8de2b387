package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/** Removes the rows that were erased up to a position from the read stores' files. It is a query because a command would hold the write lock. */
public record ScrubReadStores(Caller caller, long position) implements Query<ScrubReadStores.Outcome> {

    /** @param done false while a generation has yet to reach the position, or if the server is stopping */
    public record Outcome(boolean done) {}
}
