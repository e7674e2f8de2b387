package dev.memoir.client.conversation;

import dev.memoir.client.http.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which users to list. */
public final class UserQuery extends Fields<UserQuery> {

    private UserQuery(Map<String, @Nullable Object> values) {
        super(values, UserQuery::new);
    }

    public static UserQuery all() {
        return new UserQuery(Map.of());
    }

    public UserQuery agentId(String agentId) {
        return with("agentId", agentId);
    }

    /** Whose id begins with this. */
    public UserQuery prefix(String prefix) {
        return with("q", prefix);
    }
}
