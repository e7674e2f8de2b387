package dev.memoir.command.memory.aggregate;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One version of a memory, with its text unsealed. */
public record MemoryState(MemoryTraits traits, MemoryText text) {

    /** The first version of a new memory. */
    public static MemoryState first(
            MemoryDraft draft, Caller.@Nullable BoundAgent agent, CollectionRef collection, Instant now) {
        return new MemoryState(
                draft.toTraits(agent == null ? null : agent.stream(), collection.stream(), now),
                draft.toText().withAgentId(agent == null ? null : agent.id()));
    }

    public MemoryState withTraits(MemoryTraits other) {
        return new MemoryState(other, text);
    }

    public CollectionRef collection() {
        return new CollectionRef(traits.collection(), text.collectionId());
    }

    public MemoryState in(CollectionRef collection) {
        return new MemoryState(traits.withCollection(collection.stream()), text.withCollectionId(collection.id()));
    }

    public MemoryState patched(MemoryPatch patch) {
        return new MemoryState(patch.applyTo(traits), patch.applyTo(text));
    }

    /** Moves it to a tier, and out of the summary or duplicate that it was merged into. */
    public MemoryState movedToTier(Tier tier) {
        return withTraits(traits.with().tier(tier).absorbed(null).build());
    }

    /** Archives it, because a compaction job merged it into another memory. */
    public MemoryState merged(Absorption absorption) {
        return withTraits(traits.with().tier(Tier.ARCHIVED).absorbed(absorption).build());
    }

    /** This state as the result of a command whose last event for the memory is the one given. */
    public VersionedResult<MemoryView> resultAt(MemoryVersion event) {
        return new VersionedResult<>(
                event.stream(), event.version(), MemoryView.of(event.version(), event.at(), traits, text));
    }
}
