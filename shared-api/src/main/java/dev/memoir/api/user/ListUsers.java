package dev.memoir.api.user;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists users, the one who was seen last first.
 *
 * @param agentId counts only this agent's memories
 * @param prefix keeps the users whose id begins with it
 */
public record ListUsers(Caller caller, @Nullable String agentId, String prefix, Paging paging)
        implements Query<ListUsers.Page> {

    public ListUsers {
        Check.name("agentId", agentId);
        Check.text("q", prefix, Limits.QUERY_BYTES);
    }

    public record Page(List<UserView> items, long total, boolean hasMore) {}
}
