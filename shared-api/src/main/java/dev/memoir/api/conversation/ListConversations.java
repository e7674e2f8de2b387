package dev.memoir.api.conversation;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Paging;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists conversations, the one with the latest message first. */
public record ListConversations(
        Caller caller, @Nullable String agentId, @Nullable String userId, Paging paging)
        implements Query<ListConversations.Page> {

    public ListConversations {
        Check.name("agentId", agentId);
        Check.name("userId", userId);
    }

    public record Page(List<ConversationView> items, long total, boolean hasMore) {}
}
