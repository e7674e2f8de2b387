package dev.memoir.client.admin;

import dev.memoir.client.http.Fields;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A key to issue. One with an agent or a user sees only their data. */
public final class NewKey extends Fields<NewKey> {

    private NewKey(Map<String, @Nullable Object> values) {
        super(values, NewKey::new);
    }

    public static NewKey of(Key.Scope scope) {
        return new NewKey(Map.of()).with("scope", scope);
    }

    public NewKey name(String name) {
        return with("name", name);
    }

    public NewKey agentId(String agentId) {
        return with("agentId", agentId);
    }

    public NewKey userId(String userId) {
        return with("userId", userId);
    }

    public NewKey expiresAt(Instant expiresAt) {
        return with("expiresAt", expiresAt);
    }
}
