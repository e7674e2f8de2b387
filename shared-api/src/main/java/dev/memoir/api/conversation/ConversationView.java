package dev.memoir.api.conversation;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A conversation as callers see it. Its times are the {@code occurredAt} of its first and its last message. */
public record ConversationView(
        String id,
        @Nullable String agentId,
        @Nullable String userId,
        long messageCount,
        Instant startedAt,
        Instant lastMessageAt) {}
