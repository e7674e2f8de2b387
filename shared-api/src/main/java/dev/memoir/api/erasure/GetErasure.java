package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

public record GetErasure(Caller caller, String erasureId) implements Query<ErasureView> {}
