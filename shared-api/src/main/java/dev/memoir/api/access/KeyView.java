package dev.memoir.api.access;

import dev.memoir.api.caller.Scope;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

public record KeyView(
        String id,
        @Nullable String name,
        Scope scope,
        @Nullable String agentId,
        Instant createdAt,
        @Nullable String userId,
        @Nullable Instant expiresAt) {

    /** A key that is bound to no user, and never expires. */
    public KeyView(String id, @Nullable String name, Scope scope, @Nullable String agentId, Instant createdAt) {
        this(id, name, scope, agentId, createdAt, null, null);
    }
}
