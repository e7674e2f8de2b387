package dev.memoir.client.agent;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An agent, which owns memories and key-value entries. */
public record Agent(
        String id,
        String name,
        @Nullable String description,
        @Nullable String instructions,
        Map<String, @Nullable Object> metadata,
        long version,
        Instant createdAt,
        Instant updatedAt) {}
