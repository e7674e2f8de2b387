package dev.memoir.server.context;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.context.BuildContext;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Limits;
import dev.memoir.server.memory.FilterFields;
import dev.memoir.server.runtime.input.AtMost;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a request for a context. Its {@code tier} is one value, as in a recall. */
public record ContextRequest(
        @AtMost(Limits.QUERY_BYTES) @Nullable String query,
        @Nullable Integer maxTokens,
        @JsonUnwrapped FilterFields filters,
        @Nullable Tier tier) {

    public BuildContext toQuery(Caller caller) {
        return new BuildContext(
                caller,
                filters.filterWith(tier == null ? List.of() : List.of(tier)),
                query,
                requireNonNullElse(maxTokens, BuildContext.DEFAULT_TOKENS));
    }
}
