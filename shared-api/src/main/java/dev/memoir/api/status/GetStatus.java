package dev.memoir.api.status;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

public record GetStatus(Caller caller) implements Query<Status> {}
