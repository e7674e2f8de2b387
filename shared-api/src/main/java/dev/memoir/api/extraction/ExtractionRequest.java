package dev.memoir.api.extraction;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wrote in asking for a job. It is sealed in events. The ids are filters if the job reads stored messages
 * again.
 */
public record ExtractionRequest(
        @Nullable String agentId,
        @Nullable String userId,
        @Nullable String conversationId,
        @Nullable String instructions) {

    public void check() {
        Check.name("agentId", agentId);
        Check.name("userId", userId);
        Check.name("conversationId", conversationId);
        Check.text("instructions", instructions, Limits.DESCRIPTION_BYTES);
    }
}
