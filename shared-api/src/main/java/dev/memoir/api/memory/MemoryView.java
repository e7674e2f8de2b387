package dev.memoir.api.memory;

import dev.memoir.api.value.JsonText;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A memory as callers see it. */
@RecordBuilder
public record MemoryView(
        String id,
        String content,
        MemoryType type,
        Tier tier,
        double confidence,
        boolean pinned,
        List<String> tags,
        JsonText metadata,
        @Nullable String agentId,
        @Nullable String collectionId,
        @Nullable String userId,
        @Nullable String conversationId,
        @Nullable String speaker,
        @Nullable String supersedes,
        List<String> sources,
        long version,
        long accessCount,
        Instant occurredAt,
        @Nullable Instant expiresAt,
        Instant createdAt,
        Instant updatedAt,
        Instant lastAccessedAt,
        Origin origin,
        @Nullable Role role,
        @Nullable String key,
        @Nullable String supersededBy,
        @Nullable Provenance provenance,
        @Nullable ZoneOffset utcOffset,
        @Nullable Instant editedAt)
        implements MemoryViewBuilder.With {

    /** A memory that is no message or fact, has no key, and has not been superseded. */
    public MemoryView(
            String id,
            String content,
            MemoryType type,
            Tier tier,
            double confidence,
            boolean pinned,
            List<String> tags,
            JsonText metadata,
            @Nullable String agentId,
            @Nullable String collectionId,
            @Nullable String userId,
            @Nullable String conversationId,
            @Nullable String speaker,
            @Nullable String supersedes,
            List<String> sources,
            long version,
            long accessCount,
            Instant occurredAt,
            @Nullable Instant expiresAt,
            Instant createdAt,
            Instant updatedAt,
            Instant lastAccessedAt) {
        this(
                id,
                content,
                type,
                tier,
                confidence,
                pinned,
                tags,
                metadata,
                agentId,
                collectionId,
                userId,
                conversationId,
                speaker,
                supersedes,
                sources,
                version,
                accessCount,
                occurredAt,
                expiresAt,
                createdAt,
                updatedAt,
                lastAccessedAt,
                sources.isEmpty() ? Origin.STORED : Origin.SUMMARY,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** A version as it was written, before any access. */
    public static MemoryView of(long version, Instant at, MemoryTraits traits, MemoryText text) {
        return new MemoryView(
                text.id(),
                text.content(),
                traits.type(),
                traits.tier(),
                traits.confidence(),
                traits.pinned(),
                text.tags(),
                text.metadata(),
                text.agentId(),
                text.collectionId(),
                text.userId(),
                text.conversationId(),
                text.speaker(),
                text.supersedes(),
                text.sources(),
                version,
                0,
                traits.occurredAt(),
                traits.expiresAt(),
                traits.createdAt(),
                at,
                traits.createdAt(),
                text.originOrDefault(),
                text.role(),
                text.key(),
                text.supersededBy(),
                text.provenance(),
                text.utcOffset(),
                text.editedAt());
    }

    /** Its own conversation or, for a fact, those that it was said in. */
    public List<String> conversations() {
        return conversationId == null ? Provenance.conversationsOf(provenance) : List.of(conversationId);
    }

    /** When its text was said: at {@code editedAt} if it has one, and otherwise at {@code occurredAt}. */
    public Instant statedAt() {
        return MemoryText.stated(occurredAt, utcOffset, editedAt).toInstant();
    }

    /** The day on which its text was said, by the clock that gave the time. */
    public LocalDate statedOn() {
        return MemoryText.stated(occurredAt, utcOffset, editedAt).toLocalDate();
    }

    /** The same version, with the tier and the counts that accesses and cooling have given it since. */
    public MemoryView used(Tier present, long accesses, Instant last) {
        return with().tier(present).accessCount(accesses).lastAccessedAt(last).build();
    }
}
