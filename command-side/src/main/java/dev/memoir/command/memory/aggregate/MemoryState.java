package dev.memoir.command.memory.aggregate;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Change;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A version of a memory, with its text open. */
public record MemoryState(MemoryTraits traits, MemoryText text) {

    public static MemoryState first(
            MemoryDraft draft, Caller.@Nullable BoundAgent agent, CollectionRef collectionRef, Instant now) {
        return new MemoryState(
                new MemoryTraits(
                        agent == null ? null : agent.stream(),
                        collectionRef.stream(),
                        draft.type(),
                        Tier.HOT,
                        draft.confidence(),
                        draft.pinned(),
                        now,
                        requireNonNullElse(draft.occurredAt(), now),
                        draft.expiresAt()),
                new MemoryText(
                        draft.stream(),
                        agent == null ? null : agent.id(),
                        collectionRef.id(),
                        draft.content(),
                        draft.tags(),
                        draft.metadata(),
                        draft.userId(),
                        draft.conversationId(),
                        draft.speaker(),
                        draft.supersedes(),
                        List.of()));
    }

    public MemoryState knownAs(String id) {
        return new MemoryState(
                traits,
                new MemoryText(
                        id,
                        text.agentId(),
                        text.collectionId(),
                        text.content(),
                        text.tags(),
                        text.metadata(),
                        text.userId(),
                        text.conversationId(),
                        text.speaker(),
                        text.supersedes(),
                        text.sources()));
    }

    public CollectionRef collectionRef() {
        return new CollectionRef(traits.collection(), text.collectionId());
    }

    public MemoryState in(CollectionRef collectionRef) {
        return patched(
                new MemoryPatch(null, null, null, null, null, null, null, null, null, null, null, null, null),
                collectionRef);
    }

    /** The placement stands for the patch's {@code collectionId}, which only the caller can resolve. */
    public MemoryState patched(MemoryPatch patch, CollectionRef collectionRef) {
        return new MemoryState(
                new MemoryTraits(
                        traits.agent(),
                        collectionRef.stream(),
                        requireNonNullElse(patch.type(), traits.type()),
                        requireNonNullElse(patch.tier(), traits.tier()),
                        requireNonNullElse(patch.confidence(), traits.confidence()),
                        requireNonNullElse(patch.pinned(), traits.pinned()),
                        traits.createdAt(),
                        requireNonNullElse(patch.occurredAt(), traits.occurredAt()),
                        Change.apply(patch.expiresAt(), traits.expiresAt()),
                        traits.descent(),
                        traits.absorbed()),
                new MemoryText(
                        text.id(),
                        text.agentId(),
                        collectionRef.id(),
                        requireNonNullElse(patch.content(), text.content()),
                        requireNonNullElse(patch.tags(), text.tags()),
                        requireNonNullElse(patch.metadata(), text.metadata()),
                        Change.apply(patch.userId(), text.userId()),
                        Change.apply(patch.conversationId(), text.conversationId()),
                        Change.apply(patch.speaker(), text.speaker()),
                        text.supersedes(),
                        text.sources()));
    }

    /** This state as the result of a command that left the memory at that version. */
    public VersionedResult<MemoryView> outcomeAt(MemoryVersion event) {
        return new VersionedResult<>(
                event.stream(), event.version(), MemoryView.of(event.version(), event.at(), traits, text));
    }

    /** In a tier, and part of no summary or survivor. */
    public MemoryState released(Tier tier) {
        return with(tier, traits.confidence(), traits.descent(), null, text);
    }

    /** A new memory on the same side of every boundary, yet to be given a text of its own. */
    public MemoryState sibling(String stream, Tier tier, Instant now, Instant occurredAt) {
        return new MemoryState(
                new MemoryTraits(
                        traits.agent(),
                        traits.collection(),
                        traits.type(),
                        tier,
                        traits.confidence(),
                        false,
                        now,
                        occurredAt,
                        traits.expiresAt()),
                new MemoryText(
                        stream,
                        text.agentId(),
                        text.collectionId(),
                        "",
                        List.of(),
                        text.metadata(),
                        text.userId(),
                        text.conversationId(),
                        text.speaker(),
                        null,
                        List.of()));
    }

    public MemoryState absorbed(Absorption absorption) {
        return with(Tier.ARCHIVED, traits.confidence(), traits.descent(), absorption, text);
    }

    /** With all that a summary or a survivor takes from other memories. */
    public MemoryState derived(
            String content, List<String> tags, double confidence, List<String> sources, @Nullable Descent descent) {
        return with(
                traits.tier(),
                confidence,
                descent,
                traits.absorbed(),
                new MemoryText(
                        text.id(),
                        text.agentId(),
                        text.collectionId(),
                        content,
                        tags,
                        text.metadata(),
                        text.userId(),
                        text.conversationId(),
                        text.speaker(),
                        text.supersedes(),
                        sources));
    }

    private MemoryState with(
            Tier tier,
            double confidence,
            @Nullable Descent descent,
            @Nullable Absorption absorbed,
            MemoryText written) {
        return new MemoryState(
                new MemoryTraits(
                        traits.agent(),
                        traits.collection(),
                        traits.type(),
                        tier,
                        confidence,
                        traits.pinned(),
                        traits.createdAt(),
                        traits.occurredAt(),
                        traits.expiresAt(),
                        descent,
                        absorbed),
                written);
    }
}
