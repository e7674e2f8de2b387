package dev.memoir.api.audit;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/**
 * Reads the events of one memory, agent or collection, even if it is deleted or erased. If several things have had the
 * id, the events of all are returned. An id that was never used is not found.
 */
public record GetHistory(Caller caller, Subject subject, String id, LogRange range) implements Query<AuditPage> {
    public enum Subject {
        MEMORY,
        AGENT,
        COLLECTION
    }
}
