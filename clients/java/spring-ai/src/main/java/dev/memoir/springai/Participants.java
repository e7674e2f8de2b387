package dev.memoir.springai;

import dev.memoir.client.conversation.ContextRequest;
import dev.memoir.client.conversation.Message;
import dev.memoir.client.conversation.NewMessages;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Whose memory a call uses, and the conversation that it belongs to. */
record Participants(
        @Nullable String userId,
        @Nullable String agentId,
        @Nullable String conversationId) {

    static Participants of(Map<String, @Nullable Object> parameters) {
        return new Participants(
                text(parameters, MemoirAdvisor.USER_ID),
                text(parameters, MemoirAdvisor.AGENT_ID),
                text(parameters, MemoirAdvisor.CONVERSATION_ID));
    }

    /** The conversation's last turns are asked for only if the prompt does not have them. */
    ContextRequest contextFor(Turn turn) {
        ContextRequest request = turn.query().map(ContextRequest.of()::query).orElseGet(ContextRequest::of);
        request = userId == null ? request : request.userId(userId);
        request = agentId == null ? request : request.agentId(agentId);
        return conversationId == null || !turn.history().isEmpty() ? request : request.conversationId(conversationId);
    }

    NewMessages own(List<Message> said) {
        NewMessages messages = NewMessages.of(said);
        messages = userId == null ? messages : messages.userId(userId);
        messages = agentId == null ? messages : messages.agentId(agentId);
        return conversationId == null ? messages : messages.conversationId(conversationId);
    }

    private static @Nullable String text(Map<String, @Nullable Object> parameters, String name) {
        Object value = parameters.get(name);
        if (parameters.containsKey(name) && (value == null || value.toString().isBlank())) {
            throw new IllegalArgumentException("The advisor's parameter " + name + " is empty");
        }
        return value == null ? null : value.toString();
    }
}
