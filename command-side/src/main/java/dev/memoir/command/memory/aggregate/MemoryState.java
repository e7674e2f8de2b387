package dev.memoir.command.memory.aggregate;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Provenance;
import dev.memoir.api.memory.Tier;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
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

    /** The first version of a draft, as of a later moment. */
    public MemoryState createdAt(Instant now, MemoryDraft draft) {
        return withTraits(traits.with()
                .createdAt(now)
                .occurredAt(requireNonNullElse(draft.occurredAt(), now))
                .build());
    }

    public MemoryState withTraits(MemoryTraits other) {
        return new MemoryState(other, text);
    }

    public MemoryState withText(MemoryText other) {
        return new MemoryState(traits, other);
    }

    /** Whether it was drawn from messages. */
    public boolean isFact() {
        return text.origin() == Origin.EXTRACTED;
    }

    public boolean isEditedFact() {
        return text.provenance() != null && text.provenance().edited();
    }

    public CollectionRef collection() {
        return new CollectionRef(traits.collection(), text.collectionId());
    }

    public MemoryState in(CollectionRef collection) {
        return new MemoryState(traits.withCollection(collection.stream()), text.withCollectionId(collection.id()));
    }

    /** A fact that is given other words or another user becomes the caller's own, and no longer follows its sources. */
    public MemoryState patched(MemoryPatch patch, Instant now) {
        MemoryText next = patch.applyTo(text).withUtcOffset(offsetAfter(patch));
        Provenance provenance = text.provenance();
        boolean reworded = !next.content().equals(text.content());
        Instant editedAt = reworded ? now : text.editedAt();
        boolean rewritten = reworded || !Objects.equals(next.userId(), text.userId());
        return new MemoryState(
                        patch.applyTo(traits),
                        provenance != null && rewritten ? next.withProvenance(provenance.withEdited(true)) : next)
                .editedAt(patch.occurredAt() == null ? editedAt : null);
    }

    /** Replies give times in UTC, so a caller that sends one back unchanged does not mean to drop its offset. */
    private @Nullable ZoneOffset offsetAfter(MemoryPatch patch) {
        Instant given = patch.occurredAt();
        boolean unchanged = given == null || (patch.utcOffset() == null && given.equals(traits.occurredAt()));
        return unchanged ? text.utcOffset() : patch.utcOffset();
    }

    /** Sets the time of its edit. A turn or an episode keeps none, since its time is that of the event. */
    public MemoryState editedAt(@Nullable Instant time) {
        boolean turn = text.role() != null || (text.conversationId() != null && text.speaker() != null);
        boolean event = traits.type() == MemoryType.EPISODIC || (turn && !isFact());
        return withText(text.withEditedAt(event ? null : time));
    }

    /** When its text was said, on the clock that gave the time. */
    public OffsetDateTime stated() {
        return text.stated(traits.occurredAt());
    }

    /** Moves it to a tier, and out of the summary or duplicate that it was merged into. Leaving the archive undoes superseding. */
    public MemoryState movedToTier(Tier tier) {
        return new MemoryState(
                traits.with().tier(tier).absorbed(null).build(),
                tier == Tier.ARCHIVED ? text : text.withSupersededBy(null));
    }

    /** Archives it, because the memory with this id has taken its place. */
    public MemoryState supersededBy(String id) {
        return movedToTier(Tier.ARCHIVED).withText(text.withSupersededBy(id));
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
