package dev.memoir.api.context;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.message.Query;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what is known about a user, what bears on a query, and a conversation's last turns, within a budget.
 *
 * @param filter its {@code conversationId} picks the last turns, and filters nothing
 */
public record BuildContext(
        Caller caller, MemoryFilter filter, @Nullable String query, int maxTokens)
        implements Query<BuildContext.PromptContext> {

    public static final int DEFAULT_TOKENS = 1000;
    public static final int MAX_TOKENS = 100_000;

    public BuildContext {
        if (!caller.bound() && filter.agentId() == null && filter.userId() == null) {
            throw new Refusal.Invalid("userId", "Give userId, agentId or both");
        }
        Check.text("query", query, Limits.QUERY_BYTES);
        Check.between("maxTokens", maxTokens, 1, MAX_TOKENS);
    }

    /**
     * @param memories those in the text, in its order
     * @param tokens an estimate for the text, never above the budget
     */
    public record PromptContext(String context, List<MemoryView> memories, long tokens) {}
}
