package dev.memoir.api.memory;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A memory that is yet to be stored.
 *
 * @param stream a new id from {@link Ids#memory}
 * @param occurredAt null for the time of storing
 * @param supersedes the id of a memory that this one replaces, and that is to be archived
 * @param utcOffset the offset that {@code occurredAt} was given with; null for UTC
 */
@RecordBuilder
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
        @Nullable String supersedes,
        @Nullable Role role,
        @Nullable String key,
        @Nullable ZoneOffset utcOffset)
        implements MemoryDraftBuilder.With {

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
        Check.name("key", key);
        tags = List.copyOf(tags);
    }

    /** A draft with no role, key or offset. */
    public MemoryDraft(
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
        this(
                stream,
                content,
                agentId,
                collectionId,
                type,
                confidence,
                pinned,
                tags,
                metadata,
                userId,
                conversationId,
                speaker,
                occurredAt,
                expiresAt,
                supersedes,
                null,
                null,
                null);
    }

    /** The sealed part of the first version. */
    public MemoryText toText() {
        return new MemoryText(
                stream,
                agentId,
                collectionId,
                content,
                tags,
                metadata,
                userId,
                conversationId,
                speaker,
                supersedes,
                List.of(),
                role,
                null,
                key,
                null,
                null,
                utcOffset,
                null);
    }

    /** The unsealed part of the first version, given the streams of its agent and its collection. */
    public MemoryTraits toTraits(@Nullable String agent, @Nullable String collection, Instant createdAt) {
        return new MemoryTraits(
                agent,
                collection,
                type,
                Tier.HOT,
                confidence,
                pinned,
                createdAt,
                requireNonNullElse(occurredAt, createdAt),
                expiresAt);
    }
}
