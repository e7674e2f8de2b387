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
        @Nullable Boolean shortened,
        Recollection.@Nullable Explanation explain,
        @Nullable Boolean alreadyKnown) {

    /** In characters: of the text that a write gives back, and the least that tags and metadata may each take. */
    private static final int SHORT = 1000;

    /** The model has just sent the text, so a long one is not given back whole. */
    static MemoryResult written(MemoryView memory, boolean alreadyKnown) {
        String start = ResultBudget.start(memory.content(), SHORT);
        return of(
                new Recollection.Hit(memory, Double.NaN, 0, null, start.equals(memory.content()) ? null : start),
                SHORT,
                alreadyKnown);
    }

    /**
     * Under a budget, the content may be only a passage.
     *
     * @param room the characters that its tags and its metadata may each take before they are left out
     */
    static MemoryResult found(Recollection.Hit hit, long room) {
        return of(hit, Math.max(SHORT, room), false);
    }

    private static MemoryResult of(Recollection.Hit hit, long room, boolean alreadyKnown) {
        MemoryView memory = hit.memory();
        boolean tagsFit = memory.tags().stream().mapToInt(String::length).sum() <= room;
        boolean metadataFits = memory.metadata().text().length() <= room;
        return new MemoryResult(
                memory.id(),
                requireNonNullElse(hit.passage(), memory.content()),
                memory.type(),
                tagsFit ? memory.tags() : List.of(),
                !metadataFits || memory.metadata().equals(JsonText.EMPTY_OBJECT) ? null : memory.metadata(),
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
                Double.isNaN(hit.similarity()) ? null : Math.round(hit.similarity() * 100) / 100.0,
                (hit.passage() == null && tagsFit && metadataFits) ? null : true,
                hit.explanation(),
                alreadyKnown ? true : null);
    }
}
