package dev.memoir.api.transfer;

import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Provenance;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A memory to import, with the id, times and counts that it had in its source.
 *
 * @param draft its {@code supersedes} is kept but archives nothing, since the other memory is imported with its own
 *     tier
 * @param id the draft's stream, unless the memory came with an id
 * @param createdAt null for the time of the import
 * @param origin null to tell it from the sources
 */
public record ArrivingMemory(
        MemoryDraft draft,
        String id,
        Tier tier,
        List<String> sources,
        @Nullable Instant createdAt,
        int accessCount,
        @Nullable Instant lastAccessedAt,
        @Nullable Origin origin,
        @Nullable String supersededBy,
        @Nullable Provenance provenance,
        @Nullable Instant editedAt) {
    public ArrivingMemory {
        Check.name("id", id);
        if (id.indexOf(0) >= 0 || id.equals("search")) {
            throw new Refusal.Invalid("id", "id must neither be 'search' nor hold a NUL, since no URL could name it");
        }
        Check.names("sources", sources, Limits.IDS);
        Check.time("createdAt", createdAt);
        Check.between("accessCount", accessCount, 0, Integer.MAX_VALUE);
        Check.time("lastAccessedAt", lastAccessedAt);
        Check.time("editedAt", editedAt);
        Check.name("supersededBy", supersededBy);
        if (origin == Origin.MESSAGE && draft.role() == null) {
            origin = Origin.STORED;
        }
        if (provenance != null) {
            Check.names("provenance.replaced", provenance.replaced(), Limits.IDS);
        }
        sources = List.copyOf(sources);
    }

    /** A memory that is no message or fact, and has not been superseded. */
    public ArrivingMemory(
            MemoryDraft draft,
            String id,
            Tier tier,
            List<String> sources,
            @Nullable Instant createdAt,
            int accessCount,
            @Nullable Instant lastAccessedAt) {
        this(draft, id, tier, sources, createdAt, accessCount, lastAccessedAt, null, null, null, null);
    }
}
