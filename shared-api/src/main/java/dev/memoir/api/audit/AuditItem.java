package dev.memoir.api.audit;

import dev.memoir.api.value.JsonText;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One event, as a caller may see it.
 *
 * @param position in the log, which all tenants share: it rises, with gaps
 * @param actor the id of the key, or the name of the saga
 * @param correlationId shared by the events that one request caused
 * @param stream the generated id of the thing, which outlasts an erasure and is never used again
 * @param id what callers know the thing by; its stream, if it has no other name or the name is erased
 * @param version the thing's version after the event, if it has versions
 * @param erased whether what a user wrote in this event has been erased
 * @param data an object of the fields that the event set or changed
 * @param previous an object of what the changed fields held before, if they held anything
 */
public record AuditItem(
        long position,
        String type,
        Instant at,
        String actor,
        String correlationId,
        String stream,
        String id,
        @Nullable String agentId,
        @Nullable Long version,
        boolean erased,
        JsonText data,
        @Nullable JsonText previous) {}
