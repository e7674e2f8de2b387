package dev.memoir.client.memory;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A memory at one of its versions. */
public record Memory(
        String id,
        String content,
        Type type,
        Tier tier,
        double confidence,
        boolean pinned,
        List<String> tags,
        Map<String, @Nullable Object> metadata,
        @Nullable String agentId,
        @Nullable String collectionId,
        @Nullable String userId,
        @Nullable String conversationId,
        @Nullable String speaker,
        @Nullable Role role,
        @Nullable String key,
        Origin origin,
        List<String> sources,
        @Nullable Provenance provenance,
        @Nullable String supersedes,
        @Nullable String supersededBy,
        long version,
        long accessCount,
        Instant occurredAt,
        @Nullable String utcOffset,
        @Nullable Instant expiresAt,
        Instant createdAt,
        Instant updatedAt,
        @Nullable Instant editedAt,
        Instant lastAccessedAt) {

    /** The kind of memory. In each of these enums, {@code UNKNOWN} stands for a value of a newer server. */
    public enum Type {
        EPISODIC,
        SEMANTIC,
        PROCEDURAL,
        IDENTITY,
        @JsonEnumDefaultValue
        UNKNOWN
    }

    /** How lately it was used. */
    public enum Tier {
        HOT,
        WARM,
        COLD,
        ARCHIVED,
        @JsonEnumDefaultValue
        UNKNOWN
    }

    /** How it came to be. */
    public enum Origin {
        STORED,
        MESSAGE,
        EXTRACTED,
        SUMMARY,
        @JsonEnumDefaultValue
        UNKNOWN
    }

    /** Who said it. */
    public enum Role {
        USER,
        ASSISTANT,
        @JsonEnumDefaultValue
        UNKNOWN
    }

    /** How a fact was drawn from its messages. */
    public record Provenance(
            String extractor,
            boolean edited,
            List<List<String>> jointSources,
            List<String> replaced,
            @Nullable List<String> conversationIds) {}
}
