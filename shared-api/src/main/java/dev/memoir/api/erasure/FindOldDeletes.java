package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.time.Instant;

/** Finds some of a tenant's things that were deleted at or before a time, and are neither restored nor erased. */
public record FindOldDeletes(Caller caller, Instant upTo) implements Query<ErasureCandidatePage> {}
