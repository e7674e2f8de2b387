package dev.memoir.server.recall;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.recall.RecallMemories;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import dev.memoir.server.memory.FilterFields;
import dev.memoir.server.runtime.input.AtMost;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a recall. Its {@code tier} is one value, and replaces the list that a query string takes. */
@JsonTypeName("Question")
public record RecallRequest(
        @AtMost(Limits.QUERY_BYTES) @Nullable String query,
        @Nullable Integer limit,
        @Nullable Double threshold,
        @Nullable Integer maxTokens,
        @Nullable Boolean explain,
        @Nullable Boolean rerank,
        @JsonUnwrapped FilterFields filters,
        @Nullable Tier tier) {

    public RecallMemories recall(Caller caller) {

        return new RecallMemories(
                caller,
                Check.present("query", query),
                filters.filterWith(tier == null ? List.of() : List.of(tier)),
                requireNonNullElse(limit, maxTokens == null ? RecallMemories.DEFAULT_LIMIT : Limits.RECALL),
                threshold,
                maxTokens,
                Boolean.TRUE.equals(explain),
                Boolean.TRUE.equals(rerank),
                false);
    }
}
