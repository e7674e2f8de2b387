package dev.memoir.api.memory;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a memory that are to be replaced. Null leaves a field as it is. A memory never changes its agent.
 *
 * @param utcOffset the offset that {@code occurredAt} is given with; null for UTC
 */
@RecordBuilder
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
        @Nullable Change<Instant> expiresAt,
        @Nullable Change<Role> role,
        @Nullable Change<String> key,
        @Nullable ZoneOffset utcOffset)
        implements MemoryPatchBuilder.With {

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
        Check.name("key", Change.valueOf(key));
    }

    /** A patch that leaves the role and the key alone. */
    public MemoryPatch(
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
        this(
                content,
                collectionId,
                type,
                tier,
                confidence,
                pinned,
                tags,
                metadata,
                userId,
                conversationId,
                speaker,
                occurredAt,
                expiresAt,
                null,
                null,
                null);
    }

    /** Leaves alone {@code collectionId}, which has to be looked up, and the times, which depend on the traits. */
    public MemoryText applyTo(MemoryText text) {
        return text.with()
                .content(requireNonNullElse(content, text.content()))
                .tags(requireNonNullElse(tags, text.tags()))
                .metadata(requireNonNullElse(metadata, text.metadata()))
                .userId(Change.apply(userId, text.userId()))
                .conversationId(Change.apply(conversationId, text.conversationId()))
                .speaker(Change.apply(speaker, text.speaker()))
                .role(Change.apply(role, text.role()))
                .key(Change.apply(key, text.key()))
                .build();
    }

    public MemoryTraits applyTo(MemoryTraits traits) {
        return traits.with()
                .type(requireNonNullElse(type, traits.type()))
                .tier(requireNonNullElse(tier, traits.tier()))
                .confidence(requireNonNullElse(confidence, traits.confidence()))
                .pinned(requireNonNullElse(pinned, traits.pinned()))
                .occurredAt(requireNonNullElse(occurredAt, traits.occurredAt()))
                .expiresAt(Change.apply(expiresAt, traits.expiresAt()))
                .build();
    }
}
