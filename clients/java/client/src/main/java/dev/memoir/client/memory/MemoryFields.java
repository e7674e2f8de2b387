package dev.memoir.client.memory;

import dev.memoir.client.http.Fields;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a new memory and a change to one may both set. */
public abstract class MemoryFields<S extends MemoryFields<S>> extends Fields<S> {

    MemoryFields(Map<String, @Nullable Object> values, Function<Map<String, @Nullable Object>, S> copy) {
        super(values, copy);
    }

    public S content(String content) {
        return with("content", content);
    }

    public S collectionId(String collectionId) {
        return with("collectionId", collectionId);
    }

    public S userId(String userId) {
        return with("userId", userId);
    }

    public S conversationId(String conversationId) {
        return with("conversationId", conversationId);
    }

    public S speaker(String speaker) {
        return with("speaker", speaker);
    }

    public S role(Memory.Role role) {
        return with("role", role);
    }

    public S type(Memory.Type type) {
        return with("type", type);
    }

    /** From 0 to 1. */
    public S confidence(double confidence) {
        return with("confidence", confidence);
    }

    /** A pinned memory never cools, and is never compacted. */
    public S pinned(boolean pinned) {
        return with("pinned", pinned);
    }

    public S tags(String... tags) {
        return with("tags", List.of(tags));
    }

    public S metadata(Map<String, ? extends @Nullable Object> metadata) {
        return with("metadata", metadata);
    }

    /** When it happened. The offset gives it its own day. */
    public S occurredAt(OffsetDateTime occurredAt) {
        return with("occurredAt", occurredAt);
    }

    public S expiresAt(Instant expiresAt) {
        return with("expiresAt", expiresAt);
    }

    /** A slot, in which only the latest of a user's memories is live. */
    public S key(String key) {
        return with("key", key);
    }
}
