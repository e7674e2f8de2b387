package dev.memoir.api.memory;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A memory that is yet to be stored.
 *
 * @param stream a new id from {@link Ids#memory}
 * @param occurredAt null for the time of storing
 * @param supersedes the id of a memory that this one replaces, and that is to be archived
 */
public record MemoryDraft(
        String stream,
        String content,
        @Nullable String agentId,
        @Nullable String collectionId,
        MemoryType type,
        double confidence,
        boolean pinned,
        List<String> tags,
        JsonText metadata,
        @Nullable String userId,
        @Nullable String conversationId,
        @Nullable String speaker,
        @Nullable Instant occurredAt,
        @Nullable Instant expiresAt,
        @Nullable String supersedes) {

    public MemoryDraft {
        Check.notBlank("content", Check.present("content", content));
        Check.text("content", content, Limits.CONTENT_BYTES);
        Check.name("agentId", agentId);
        Check.name("collectionId", collectionId);
        Check.fraction("confidence", confidence);
        Check.names("tags", tags, Limits.TAGS);
        Check.metadata(metadata);
        Check.name("userId", userId);
        Check.name("conversationId", conversationId);
        Check.name("speaker", speaker);
        Check.time("occurredAt", occurredAt);
        Check.time("expiresAt", expiresAt);
        Check.name("supersedes", supersedes);
        tags = List.copyOf(tags);
    }
}
