package dev.memoir.api.memory;

import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Times;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a memory that a user wrote or chose. It is sealed in events.
 *
 * @param id the memory's stream, unless it was imported with an id
 * @param sources the ids of the memories that a summary stands for, or of the messages that a fact was drawn from
 * @param origin null for a memory that was stored as such, and for a summary. See {@link #originOrDefault}
 * @param key the slot that it fills among one agent's memories of one user
 * @param provenance of a fact; null for any other memory
 * @param utcOffset the offset that its {@code occurredAt} was given with; null for UTC
 * @param editedAt when a caller last rewrote it, if it is a statement whose {@code occurredAt} has not been set since
 */
@RecordBuilder
public record MemoryText(
        String id,
        @Nullable String agentId,
        @Nullable String collectionId,
        String content,
        List<String> tags,
        JsonText metadata,
        @Nullable String userId,
        @Nullable String conversationId,
        @Nullable String speaker,
        @Nullable String supersedes,
        List<String> sources,
        @Nullable Role role,
        @Nullable Origin origin,
        @Nullable String key,
        @Nullable String supersededBy,
        @Nullable Provenance provenance,
        @Nullable ZoneOffset utcOffset,
        @Nullable Instant editedAt)
        implements MemoryTextBuilder.With {

    /** The text of a memory that is no message or fact, has no key, and has not been superseded. */
    public MemoryText(
            String id,
            @Nullable String agentId,
            @Nullable String collectionId,
            String content,
            List<String> tags,
            JsonText metadata,
            @Nullable String userId,
            @Nullable String conversationId,
            @Nullable String speaker,
            @Nullable String supersedes,
            List<String> sources) {
        this(
                id,
                agentId,
                collectionId,
                content,
                tags,
                metadata,
                userId,
                conversationId,
                speaker,
                supersedes,
                sources,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** When it was said, given the memory's {@code occurredAt}: at its edit if it has one, and otherwise then. */
    public OffsetDateTime stated(Instant occurredAt) {
        return stated(occurredAt, utcOffset, editedAt);
    }

    /** An edit is timed by the server, so its day is that in UTC. */
    static OffsetDateTime stated(Instant occurredAt, @Nullable ZoneOffset utcOffset, @Nullable Instant editedAt) {
        return editedAt == null ? Times.local(occurredAt, utcOffset) : editedAt.atOffset(ZoneOffset.UTC);
    }

    public Origin originOrDefault() {
        if (origin != null) {
            return origin;
        }
        return sources.isEmpty() ? Origin.STORED : Origin.SUMMARY;
    }
}
