package dev.memoir.server.transfer;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.compaction.PreviewCompaction.Kind;
import dev.memoir.api.memory.Extractor;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryDraftBuilder;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.MemoryViewBuilder;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Provenance;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.transfer.ArrivingMemory;
import dev.memoir.server.memory.NewMemory;
import dev.memoir.server.runtime.input.OrderedLike;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A memory's line as an import reads it. It takes every field of a memory in a reply, so the items of a list can be
 * imported too. {@code version} and {@code updatedAt} are accepted and ignored. A line that is marked as
 * {@code deleted} is skipped.
 */
@OrderedLike(MemoryView.class)
record MemoryLine(
        @Nullable Kind kind,
        @Nullable String id,
        @JsonUnwrapped NewMemory memory,
        @Nullable Tier tier,
        @Nullable List<String> sources,
        @Nullable Integer version,
        @Nullable Integer accessCount,
        @Nullable Instant createdAt,
        @Nullable Instant updatedAt,
        @Nullable Instant lastAccessedAt,
        @Nullable Origin origin,
        @Nullable String supersededBy,
        @Nullable ProvenanceFields provenance,
        @Nullable ZoneOffset utcOffset,
        @Nullable Instant editedAt,
        @Nullable Boolean deleted)
        implements ItemLine {

    record ProvenanceFields(
            @Nullable Extractor extractor,
            @Nullable Boolean edited,
            @Nullable List<List<String>> jointSources,
            @Nullable List<String> replaced,
            @Nullable List<String> conversationIds) {
        Provenance provenance() {
            return new Provenance(
                    requireNonNullElse(extractor, Extractor.BUILTIN),
                    requireNonNullElse(edited, false),
                    requireNonNullElse(jointSources, List.of()),
                    requireNonNullElse(replaced, List.of()),
                    requireNonNullElse(conversationIds, List.of()));
        }
    }

    /** The line as an export writes it. Its counters are capped at the largest number that an import reads. */
    record Exported(
            Kind kind,
            @JsonUnwrapped MemoryView memory,
            @Nullable Boolean deleted) implements ExportLine {

        static Exported of(MemoryView memory, @Nullable Boolean deleted) {
            MemoryView capped = MemoryViewBuilder.builder(memory)
                    .version(Math.min(Integer.MAX_VALUE, memory.version()))
                    .accessCount(Math.min(Integer.MAX_VALUE, memory.accessCount()))
                    .build();
            return new Exported(Kind.MEMORY, capped, deleted);
        }
    }

    @Override
    public void queue(ImportBatches batches, LineSource source) {
        LineSource.Defaults defaults = source.defaults();
        MemoryDraft draft = memory.draft(MemoryDraftBuilder.builder()
                .agentId(defaults.agentId())
                .collectionId(defaults.collectionId())
                .userId(defaults.userId()));
        ArrivingMemory arriving = new ArrivingMemory(
                withOffset(draft),
                id == null ? source.repeatableId().orElse(draft.stream()) : id,
                requireNonNullElse(tier, Tier.HOT),
                requireNonNullElse(sources, List.of()),
                createdAt,
                requireNonNullElse(accessCount, 0),
                lastAccessedAt,
                origin,
                supersededBy,
                provenance == null ? null : provenance.provenance(),
                editedAt);
        if (Boolean.TRUE.equals(deleted)) {
            batches.memories.skip();
        } else {
            batches.memories.add(arriving, source);
        }
    }

    /** An export has its times in UTC, and the offset beside them. One that is written in the time itself comes first. */
    private MemoryDraft withOffset(MemoryDraft draft) {
        return draft.utcOffset() != null || ZoneOffset.UTC.equals(utcOffset) ? draft : draft.withUtcOffset(utcOffset);
    }
}
