package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/** Finds some of what an erasure has yet to erase. Nothing, from read models that have caught up, is the end. */
public record FindTargeted(Caller caller, ErasureEvent.ErasureRequested request)
        implements Query<ErasureCandidatePage> {}
