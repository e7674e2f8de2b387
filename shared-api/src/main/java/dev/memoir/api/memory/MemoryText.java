package dev.memoir.api.memory;

import dev.memoir.api.value.JsonText;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a memory that a user wrote or chose. It is sealed in events.
 *
 * @param id the memory's stream, unless it was imported with an id
 * @param sources the ids of the memories that a summary stands for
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
        List<String> sources)
        implements MemoryTextBuilder.With {}
