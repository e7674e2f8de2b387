package dev.memoir.api.conversation;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stores those of some messages that their conversation has not seen, all or none, and queues a job to draw facts from
 * them.
 *
 * @param extract false to draw no facts
 * @param instructions for an LLM that draws the facts, beside the agent's own
 * @param againAfterDeletion whether messages that the conversation has seen count as new once its last one is deleted
 */
public record AddMessages(
        Caller caller,
        List<MessageDraft> messages,
        @Nullable String agentId,
        @Nullable String userId,
        String conversationId,
        @Nullable String collectionId,
        List<String> tags,
        JsonText metadata,
        boolean extract,
        @Nullable String instructions,
        @Nullable Instant expiresAt,
        boolean againAfterDeletion)
        implements Command<AddMessages.Added> {

    public static final int MAX_MESSAGES = 1000;

    public AddMessages {
        Check.count("messages", messages.size(), MAX_MESSAGES);
        Check.name("agentId", agentId);
        Check.name("userId", userId);
        Check.name("conversationId", conversationId);
        Check.name("collectionId", collectionId);
        Check.names("tags", tags, Limits.TAGS);
        Check.metadata(metadata);
        Check.text("instructions", instructions, Limits.DESCRIPTION_BYTES);
        Check.time("expiresAt", expiresAt);
        messages = List.copyOf(messages);
        tags = List.copyOf(tags);
    }

    /** Messages that do not expire, and are stored once only. */
    public AddMessages(
            Caller caller,
            List<MessageDraft> messages,
            @Nullable String agentId,
            @Nullable String userId,
            String conversationId,
            @Nullable String collectionId,
            List<String> tags,
            JsonText metadata,
            boolean extract,
            @Nullable String instructions) {
        this(
                caller,
                messages,
                agentId,
                userId,
                conversationId,
                collectionId,
                tags,
                metadata,
                extract,
                instructions,
                null,
                false);
    }

    /**
     * @param memories the messages that were new, in order
     * @param extraction the job's id, if one was queued
     */
    public record Added(
            String conversationId,
            List<MemoryView> memories,
            @Nullable String extraction) {}
}
