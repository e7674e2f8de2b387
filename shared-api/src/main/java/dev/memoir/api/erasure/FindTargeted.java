package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.util.List;

/**
 * Finds the next page of what each of some erasures must erase. It stops after the erasure that fills one command.
 */
public record FindTargeted(Caller caller, List<ErasureEvent.ErasureRequested> requests)
        implements Query<FindTargeted.Found> {
    public record Found(List<Page> pages) {}

    /** @param things empty, in read models that are up to date, once the erasure has reached everything */
    public record Page(String erasure, List<ErasureCandidate> things) {}
}
