package dev.memoir.client.conversation;

import dev.memoir.client.http.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The messages to draw facts from again. It needs an agent, a user or a conversation. */
public final class NewExtraction extends Fields<NewExtraction> {

    private NewExtraction(Map<String, @Nullable Object> values) {
        super(values, NewExtraction::new);
    }

    public static NewExtraction of() {
        return new NewExtraction(Map.of());
    }

    public NewExtraction agentId(String agentId) {
        return with("agentId", agentId);
    }

    public NewExtraction userId(String userId) {
        return with("userId", userId);
    }

    public NewExtraction conversationId(String conversationId) {
        return with("conversationId", conversationId);
    }

    /** Tells an LLM what to keep. */
    public NewExtraction instructions(String instructions) {
        return with("instructions", instructions);
    }
}
