package dev.memoir.client.conversation;

import dev.memoir.client.memory.FilterFields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Whose context to build. It needs a user or an agent, unless the key is bound to one. A {@code conversationId} adds that conversation's last turns. */
public final class ContextRequest extends FilterFields<ContextRequest> {

    private ContextRequest(Map<String, @Nullable Object> values) {
        super(values, ContextRequest::new);
    }

    public static ContextRequest of() {
        return new ContextRequest(Map.of());
    }

    /** What the user has just said, up to 8 KB. */
    public ContextRequest query(String query) {
        return with("query", query);
    }

    public ContextRequest maxTokens(int maxTokens) {
        return with("maxTokens", maxTokens);
    }
}
