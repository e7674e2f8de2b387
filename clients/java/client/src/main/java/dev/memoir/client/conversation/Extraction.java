package dev.memoir.client.conversation;

import dev.memoir.client.job.JobStatus;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job that draws facts from messages. The lists hold the ids of facts. */
public record Extraction(
        String id,
        JobStatus status,
        String extractor,
        @Nullable String agentId,
        @Nullable String userId,
        @Nullable String conversationId,
        long messagesProcessed,
        List<String> created,
        List<String> reinforced,
        List<String> superseded,
        long refused,
        Map<String, Long> refusals,
        @Nullable String warning,
        @Nullable String error,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant completedAt) {}
