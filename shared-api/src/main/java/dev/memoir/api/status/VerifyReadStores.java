package dev.memoir.api.status;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/** Replays the log into scratch stores, and compares those that answer reads with them. Only the root key may. */
public record VerifyReadStores(Caller caller) implements Query<Verification> {}
