package dev.memoir.api.conversation;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Paging;
import org.jspecify.annotations.Nullable;

/**
 * Lists one conversation's messages in any tier, oldest first. Different agents and users may use the same conversation
 * id, so the query is refused if its fields fit several conversations.
 */
public record ListMessages(
        Caller caller,
        String conversationId,
        @Nullable String agentId,
        @Nullable String userId,
        Paging paging) implements Query<MemoryPage> {

    public ListMessages {
        Check.name("agentId", agentId);
        Check.name("userId", userId);
    }
}
