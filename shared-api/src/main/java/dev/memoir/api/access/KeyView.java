package dev.memoir.api.access;

import dev.memoir.api.caller.Scope;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

public record KeyView(
        String id,
        @Nullable String name,
        Scope scope,
        @Nullable String agentId,
        Instant createdAt) {}
