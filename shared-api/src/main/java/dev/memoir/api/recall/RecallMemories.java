package dev.memoir.api.recall;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Finds the memories that best answer a question, among the hot and warm ones unless the filter names tiers.
 *
 * @param threshold the least similarity that a result may have
 * @param maxTokens asks for the best memories that fit in so many tokens, and for their text as context
 * @param preferFacts leaves out a message that ranks below another kind of memory, unless it is close to the question
 */
public record RecallMemories(
        Caller caller,
        String query,
        MemoryFilter filter,
        int limit,
        @Nullable Double threshold,
        @Nullable Integer maxTokens,
        boolean explain,
        boolean rerank,
        boolean preferFacts)
        implements Query<Recollection> {

    public static final int DEFAULT_LIMIT = 10;

    public RecallMemories {
        Check.notBlank("query", Check.present("query", query));
        Check.text("query", query, Limits.QUERY_BYTES);
        Check.between("limit", limit, 1, Limits.RECALL);
        Check.fraction("threshold", threshold);
        if (maxTokens != null) {
            Check.between("maxTokens", maxTokens, 1, Integer.MAX_VALUE);
        }
    }
}
