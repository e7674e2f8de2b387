package dev.memoir.api.memory;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which memories a list, a search or a recall is about. Every condition that is given must hold.
 *
 * @param tags all of these
 * @param tiers any of these; empty for the read's own default
 * @param from the earliest {@code occurredAt}, inclusive
 * @param to the latest {@code occurredAt}, exclusive
 * @param metadata conditions in the filter language, which the query's handler reads and may refuse
 * @param asOf the moment at which the memories are read, or null for the present. In the past, hot, warm and cold are
 *     one tier
 * @param origins any of these; empty for all
 */
@RecordBuilder
public record MemoryFilter(
        @Nullable String agentId,
        @Nullable String collectionId,
        @Nullable MemoryType type,
        @Nullable String userId,
        @Nullable String conversationId,
        List<String> tags,
        Set<Tier> tiers,
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable JsonText metadata,
        @Nullable Instant asOf,
        Set<Origin> origins,
        @Nullable Role role,
        @Nullable String key,
        @Nullable String speaker,
        @Nullable Boolean pinned,
        @Nullable String supersededBy,
        @Nullable Condition condition)
        implements MemoryFilterBuilder.With {

    public static final MemoryFilter NONE = MemoryFilterBuilder.builder()
            .tags(List.of())
            .tiers(Set.of())
            .origins(Set.of())
            .build();

    public MemoryFilter {
        Check.name("agentId", agentId);
        Check.name("collectionId", collectionId);
        Check.name("userId", userId);
        Check.name("conversationId", conversationId);
        Check.names("tags", tags, Limits.TAGS);
        Check.time("from", from);
        Check.time("to", to);
        Check.metadata(metadata);
        Check.name("key", key);
        Check.name("speaker", speaker);
        Check.name("supersededBy", supersededBy);
        origins = Set.copyOf(origins);
        tags = List.copyOf(tags);
        tiers = Set.copyOf(tiers);
    }

    /** A filter that asks for no origin, role, key, speaker, pin or successor. */
    public MemoryFilter(
            @Nullable String agentId,
            @Nullable String collectionId,
            @Nullable MemoryType type,
            @Nullable String userId,
            @Nullable String conversationId,
            List<String> tags,
            Set<Tier> tiers,
            @Nullable Instant from,
            @Nullable Instant to,
            @Nullable JsonText metadata,
            @Nullable Instant asOf) {
        this(
                agentId,
                collectionId,
                type,
                userId,
                conversationId,
                tags,
                tiers,
                from,
                to,
                metadata,
                asOf,
                Set.of(),
                null,
                null,
                null,
                null,
                null,
                null);
    }
}
