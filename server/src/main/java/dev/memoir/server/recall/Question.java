package dev.memoir.server.recall;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.recall.RecallMemories;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.memory.FilterFields;
import dev.memoir.server.runtime.input.AtMost;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record Question(
        @AtMost(Limits.QUERY_BYTES) @Nullable String query,
        @Nullable Integer limit,
        @Nullable Double threshold,
        @Nullable Integer maxTokens,
        @Nullable Boolean explain,
        @Nullable Boolean rerank,
        @Nullable String agentId,
        @Nullable String collectionId,
        @Nullable MemoryType type,
        @Nullable String userId,
        @Nullable String conversationId,
        @AtMost(Limits.TAGS) @Nullable List<String> tags,
        @Nullable Tier tier,
        @Nullable List<Tier> tiers,
        @Nullable Instant from,
        @Nullable Instant to,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
        @Nullable Instant asOf) {

    public RecallMemories recall(Caller caller) {
        FilterFields filters = new FilterFields(
                agentId,
                collectionId,
                type,
                userId,
                conversationId,
                tags,
                tier == null ? null : List.of(tier),
                tiers,
                from,
                to,
                metadata,
                asOf);
        return new RecallMemories(
                caller,
                Check.present("query", query),
                filters.filter(),
                requireNonNullElse(limit, maxTokens == null ? RecallMemories.DEFAULT_LIMIT : Limits.RECALL),
                threshold,
                maxTokens,
                Boolean.TRUE.equals(explain),
                Boolean.TRUE.equals(rerank));
    }
}
