package dev.memoir.api.user;

import java.time.Instant;

/**
 * A user as callers see them. The times are the earliest and the latest {@code occurredAt} of their memories.
 *
 * @param memoryCount leaves out archived memories
 */
public record UserView(String id, long memoryCount, long conversationCount, Instant firstSeenAt, Instant lastSeenAt) {}
