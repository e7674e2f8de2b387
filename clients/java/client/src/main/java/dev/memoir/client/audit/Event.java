package dev.memoir.client.audit;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One change. {@code data} and {@code previous} have the HTTP API's field names. */
public record Event(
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
        Map<String, @Nullable Object> data,
        @Nullable Map<String, @Nullable Object> previous) {}
