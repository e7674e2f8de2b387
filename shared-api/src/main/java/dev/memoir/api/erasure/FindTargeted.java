package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/** Finds the next page of what an erasure must erase. An empty page from up-to-date read models is the end. */
public record FindTargeted(Caller caller, ErasureEvent.ErasureRequested request)
        implements Query<ErasureCandidatePage> {}
