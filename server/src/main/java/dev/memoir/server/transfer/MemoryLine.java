package dev.memoir.server.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.compaction.PreviewCompaction.Kind;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.transfer.ArrivingMemory;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.memory.NewMemory;
import dev.memoir.server.runtime.input.AtMost;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** It has the fields of a memory in a reply, so what a list gave can be imported. {@code version} and {@code updatedAt} start anew. */
record MemoryLine(
        @Nullable Kind kind,
        @Nullable String id,
        @AtMost(Limits.CONTENT_BYTES) @Nullable String content,
        @Nullable MemoryType type,
        @Nullable Tier tier,
        @Nullable Double confidence,
        @Nullable Boolean pinned,
        @AtMost(Limits.TAGS) @Nullable List<String> tags,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
        @Nullable String agentId,
        @Nullable String collectionId,
        @Nullable String userId,
        @Nullable String conversationId,
        @Nullable String speaker,
        @Nullable String supersedes,
        @Nullable List<String> sources,
        @Nullable Integer version,
        @Nullable Integer accessCount,
        @Nullable Instant occurredAt,
        @Nullable Instant expiresAt,
        @Nullable Instant createdAt,
        @Nullable Instant updatedAt,
        @Nullable Instant lastAccessedAt)
        implements ItemLine {
    static MemoryLine of(MemoryView memory) {
        return new MemoryLine(
                Kind.MEMORY,
                memory.id(),
                memory.content(),
                memory.type(),
                memory.tier(),
                memory.confidence(),
                memory.pinned(),
                memory.tags(),
                memory.metadata(),
                memory.agentId(),
                memory.collectionId(),
                memory.userId(),
                memory.conversationId(),
                memory.speaker(),
                memory.supersedes(),
                memory.sources(),
                (int) Math.min(Integer.MAX_VALUE, memory.version()),
                (int) Math.min(Integer.MAX_VALUE, memory.accessCount()),
                memory.occurredAt(),
                memory.expiresAt(),
                memory.createdAt(),
                memory.updatedAt(),
                memory.lastAccessedAt());
    }

    @Override
    public void queue(ImportBatches batches, LineSource origin) {
        LineSource.Defaults defaults = origin.defaults();
        MemoryDraft draft = new NewMemory(
                        content,
                        agentId == null ? defaults.agentId() : agentId,
                        collectionId == null ? defaults.collectionId() : collectionId,
                        type,
                        confidence,
                        pinned,
                        tags,
                        metadata,
                        userId == null ? defaults.userId() : userId,
                        conversationId,
                        speaker,
                        occurredAt,
                        expiresAt,
                        supersedes)
                .draft();
        ArrivingMemory memory = new ArrivingMemory(
                draft,
                id == null ? origin.repeatableId().orElse(draft.stream()) : id,
                requireNonNullElse(tier, Tier.HOT),
                requireNonNullElse(sources, List.of()),
                createdAt,
                requireNonNullElse(accessCount, 0),
                lastAccessedAt);
        batches.memories().add(memory, origin);
    }
}
