package dev.memoir.api.audit;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/** Reads the events of one key of one agent, as {@link GetHistory} does for other things. */
public record GetEntryHistory(Caller caller, String agentId, String key, LogRange range) implements Query<AuditPage> {}
