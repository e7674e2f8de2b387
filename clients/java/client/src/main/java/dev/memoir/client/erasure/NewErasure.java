package dev.memoir.client.erasure;

import dev.memoir.client.http.Fields;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What to erase. */
public final class NewErasure extends Fields<NewErasure> {

    private NewErasure(Map<String, @Nullable Object> values) {
        super(values, NewErasure::new);
    }

    public static NewErasure ofMemories(List<String> memoryIds) {
        return new NewErasure(Map.of()).with("memoryIds", memoryIds);
    }

    public static NewErasure ofUser(String userId) {
        return new NewErasure(Map.of()).with("userId", userId);
    }

    public static NewErasure ofAgent(String agentId) {
        return new NewErasure(Map.of()).with("agentId", agentId);
    }
}
