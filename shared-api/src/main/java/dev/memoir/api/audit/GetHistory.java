package dev.memoir.api.audit;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/**
 * Reads the events of one thing, which may be deleted or erased. An id that was used more than once has the events of
 * each of its holders. One that nothing ever had is not found.
 */
public record GetHistory(Caller caller, Subject subject, String id, LogRange range) implements Query<AuditPage> {
    public enum Subject {
        MEMORY,
        AGENT,
        COLLECTION
    }
}
