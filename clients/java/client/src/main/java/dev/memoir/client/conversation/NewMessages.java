package dev.memoir.client.conversation;

import dev.memoir.client.http.Fields;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Up to 1,000 messages of one conversation: the new ones, or its whole history. */
public final class NewMessages extends Fields<NewMessages> {

    private NewMessages(Map<String, @Nullable Object> values) {
        super(values, NewMessages::new);
    }

    public static NewMessages of(Message... messages) {
        return of(List.of(messages));
    }

    public static NewMessages of(List<Message> messages) {
        return new NewMessages(Map.of()).with("messages", List.copyOf(messages));
    }

    public NewMessages userId(String userId) {
        return with("userId", userId);
    }

    public NewMessages agentId(String agentId) {
        return with("agentId", agentId);
    }

    /** Without one, the messages begin a new conversation. */
    public NewMessages conversationId(String conversationId) {
        return with("conversationId", conversationId);
    }

    public NewMessages collectionId(String collectionId) {
        return with("collectionId", collectionId);
    }

    public NewMessages tags(String... tags) {
        return with("tags", List.of(tags));
    }

    public NewMessages metadata(Map<String, ? extends @Nullable Object> metadata) {
        return with("metadata", metadata);
    }

    /** False stores the messages and draws no facts. */
    public NewMessages extract(boolean extract) {
        return with("extract", extract);
    }

    /** Tells an LLM what to keep. */
    public NewMessages instructions(String instructions) {
        return with("instructions", instructions);
    }
}
