package dev.memoir.api.memory;

import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of a memory that are to be replaced. Null leaves a field as it is. A memory never changes its agent. */
public record MemoryPatch(
        @Nullable String content,
        @Nullable Change<String> collectionId,
        @Nullable MemoryType type,
        @Nullable Tier tier,
        @Nullable Double confidence,
        @Nullable Boolean pinned,
        @Nullable List<String> tags,
        @Nullable JsonText metadata,
        @Nullable Change<String> userId,
        @Nullable Change<String> conversationId,
        @Nullable Change<String> speaker,
        @Nullable Instant occurredAt,
        @Nullable Change<Instant> expiresAt) {

    public MemoryPatch {
        Check.notBlank("content", content);
        Check.text("content", content, Limits.CONTENT_BYTES);
        Check.name("collectionId", Change.valueOf(collectionId));
        Check.fraction("confidence", confidence);
        Check.names("tags", tags, Limits.TAGS);
        Check.metadata(metadata);
        Check.name("userId", Change.valueOf(userId));
        Check.name("conversationId", Change.valueOf(conversationId));
        Check.name("speaker", Change.valueOf(speaker));
        Check.time("occurredAt", occurredAt);
        Check.time("expiresAt", Change.valueOf(expiresAt));
    }
}
