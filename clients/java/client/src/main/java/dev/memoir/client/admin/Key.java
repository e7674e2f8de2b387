package dev.memoir.client.admin;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An API key, without its secret. */
public record Key(
        String id,
        @Nullable String name,
        Scope scope,
        @Nullable String agentId,
        @Nullable String userId,
        Instant createdAt,
        @Nullable Instant expiresAt) {

    /** What a key may do. {@code UNKNOWN} stands for a value of a newer server. */
    public enum Scope {
        READ,
        WRITE,
        ADMIN,
        ROOT,
        @JsonEnumDefaultValue
        UNKNOWN
    }
}
