package dev.memoir.server.memory;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.AtMost;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
        @Nullable Instant occurredAt,
        @Nullable Instant expiresAt,
        @Nullable String supersedes) {

    public MemoryDraft draft() {
        return draftIn(NewBatch.NO_DEFAULTS);
    }

    MemoryDraft draftIn(NewBatch batch) {
        return new MemoryDraft(
                Ids.memory(),
                Check.present("content", content),
                agentId == null ? batch.agentId() : agentId,
                collectionId == null ? batch.collectionId() : collectionId,
                requireNonNullElse(type, MemoryType.SEMANTIC),
                requireNonNullElse(confidence, 1.0),
                requireNonNullElse(pinned, false),
                requireNonNullElse(tags, List.of()),
                requireNonNullElse(metadata, JsonText.EMPTY_OBJECT),
                userId == null ? batch.userId() : userId,
                conversationId == null ? batch.conversationId() : conversationId,
                speaker,
                occurredAt,
                expiresAt,
                supersedes);
    }
}
