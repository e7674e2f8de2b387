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
 * @param repeats when messages that the conversation has seen are stored again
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
        Repeats repeats)
        implements Command<AddMessages.Added> {

    public static final int MAX_MESSAGES = 1000;

    /** Except with {@code NEVER_STORED}, each user or app that the metadata names has a history of its own. */
    public enum Repeats {
        NEVER_STORED,
        /** Once the conversation's last message is deleted. */
        STORED_AFTER_DELETION,
        /** Also if the request has nothing new, and what it repeats has been archived or has other metadata or another expiry. */
        STORED_AFTER_CHANGE
    }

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
                Repeats.NEVER_STORED);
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
