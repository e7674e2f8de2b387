package dev.memoir.client.conversation;

import dev.memoir.client.http.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An agent, a user, both or neither, whose data is meant. */
public final class Owner extends Fields<Owner> {

    private Owner(Map<String, @Nullable Object> values) {
        super(values, Owner::new);
    }

    /** All that the key can see. */
    public static Owner any() {
        return new Owner(Map.of());
    }

    public static Owner user(String userId) {
        return any().userId(userId);
    }

    public static Owner agent(String agentId) {
        return any().agentId(agentId);
    }

    public Owner userId(String userId) {
        return with("userId", userId);
    }

    public Owner agentId(String agentId) {
        return with("agentId", agentId);
    }

    /** Whether it names just one of the two. */
    boolean isPartial() {
        return asMap().size() == 1;
    }
}
