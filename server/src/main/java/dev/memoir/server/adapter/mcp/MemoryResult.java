package dev.memoir.server.adapter.mcp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Role;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.value.JsonText;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A memory in a tool's result. Empty fields and the origin {@code stored} are left out, since each one costs the LLM tokens. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record MemoryResult(
        String id,
        String content,
        MemoryType type,
        List<String> tags,
        @Nullable JsonText metadata,
        @Nullable String agentId,
        @Nullable String userId,
        @Nullable String conversationId,
        @Nullable String speaker,
        @Nullable Role role,
        @Nullable Origin origin,
        @Nullable String key,
        @Nullable String supersededBy,
        @Nullable Boolean pinned,
        Instant occurredAt,
        @Nullable Instant expiresAt,
        long version,
        @Nullable Double similarity,
        @Nullable Boolean shortened) {

    static MemoryResult of(MemoryView memory) {
        return of(memory, null, null);
    }

    /** Under a budget, the content may be only a passage. */
    static MemoryResult of(Recollection.Hit hit) {
        return of(hit.memory(), hit.similarity(), hit.passage());
    }

    private static MemoryResult of(MemoryView memory, @Nullable Double similarity, @Nullable String passage) {
        return new MemoryResult(
                memory.id(),
                requireNonNullElse(passage, memory.content()),
                memory.type(),
                memory.tags(),
                memory.metadata().equals(JsonText.EMPTY_OBJECT) ? null : memory.metadata(),
                memory.agentId(),
                memory.userId(),
                memory.conversationId(),
                memory.speaker(),
                memory.role(),
                memory.origin() == Origin.STORED ? null : memory.origin(),
                memory.key(),
                memory.supersededBy(),
                memory.pinned() ? true : null,
                memory.occurredAt(),
                memory.expiresAt(),
                memory.version(),
                similarity == null ? null : Math.round(similarity * 100) / 100.0,
                passage == null ? null : true);
    }
}
