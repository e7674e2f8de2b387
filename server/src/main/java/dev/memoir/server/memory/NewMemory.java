package dev.memoir.server.memory;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryDraftBuilder;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Role;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.input.AtMost;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A memory to store, as a request body, a batch, an MCP call or an import line gives it. */
public record NewMemory(
        @AtMost(Limits.CONTENT_BYTES) @Nullable String content,
        @Nullable String agentId,
        @Nullable String collectionId,
        @Nullable MemoryType type,
        @Nullable Double confidence,
        @Nullable Boolean pinned,
        @AtMost(Limits.TAGS) @Nullable List<String> tags,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
        @Nullable String userId,
        @Nullable String conversationId,
        @Nullable String speaker,
        @Nullable WrittenTime occurredAt,
        @Nullable Instant expiresAt,
        @Nullable String supersedes,
        @Nullable Role role,
        @Nullable String key) {

    public MemoryDraft draft() {
        return draft(MemoryDraftBuilder.builder());
    }

    /** @param defaults holds the agent, collection, user and conversation to use where this memory names none */
    public MemoryDraft draft(MemoryDraftBuilder defaults) {
        return new MemoryDraft(
                Ids.memory(),
                Check.present("content", content),
                agentId == null ? defaults.agentId() : agentId,
                collectionId == null ? defaults.collectionId() : collectionId,
                requireNonNullElse(type, MemoryType.SEMANTIC),
                requireNonNullElse(confidence, 1.0),
                requireNonNullElse(pinned, false),
                requireNonNullElse(tags, List.of()),
                requireNonNullElse(metadata, JsonText.EMPTY_OBJECT),
                userId == null ? defaults.userId() : userId,
                conversationId == null ? defaults.conversationId() : conversationId,
                speaker,
                WrittenTime.instantOf(occurredAt),
                expiresAt,
                supersedes,
                role,
                key,
                WrittenTime.offsetOf(occurredAt));
    }
}
