package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/** Removes what has been erased from the files of every generation of the read stores, as far as they are ours. */
public record ScrubReadStores(Caller caller) implements Query<ScrubReadStores.Outcome> {

    /** @param done false while a generation has yet to reach the log's head, in which case nothing was scrubbed */
    public record Outcome(boolean done) {}
}
