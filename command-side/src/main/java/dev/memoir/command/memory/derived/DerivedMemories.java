package dev.memoir.command.memory.derived;

import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Expected;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivationPolicy.Reaction;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.vault.DerivationLinks;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Follows the {@link DerivationLinks} from changed memories, and applies each derived memory's policy. It tells each {@link MemoryListener} first. */
@Component
public final class DerivedMemories {
    private final MemoryRepository memories;
    private final DerivationLinks links;
    private final DerivationLinkMigration migration;
    private final EventStreams streams;
    private final List<DerivationPolicy> policies;
    private final List<MemoryListener> listeners;

    DerivedMemories(
            MemoryRepository memories,
            DerivationLinks links,
            DerivationLinkMigration migration,
            EventStreams streams,
            List<DerivationPolicy> policies,
            List<MemoryListener> listeners) {
        this.memories = memories;
        this.links = links;
        this.migration = migration;
        this.streams = streams;
        this.policies = policies;
        this.listeners = listeners;
    }

    /** Call it after changing the sources, in the same command, with the sources as they were loaded before. */
    public void onChange(SourceChange change, List<LoadedMemory> sources) {
        sources.forEach(source -> listeners.forEach(listener -> listener.onChange(change, source)));
        sources.stream()
                .flatMap(source -> derivedFrom(source.stream()).stream())
                .distinct()
                .toList()
                .forEach(stream -> memories.findByStream(stream)
                        .ifPresentOrElse(derived -> update(derived, change, sources), () -> {
                            if (change == SourceChange.RESTORED) {
                                memories.findUnlessErased(stream).ifPresent(this::returnWithSource);
                            }
                        }));
    }

    /** Call it for each memory that is being erased, before {@link #onChange}. */
    public void onErasure(String stream) {
        listeners.forEach(listener -> listener.onErasure(stream));
    }

    /** The streams of all memories that have ever been derived from this one. */
    public List<String> derivedFrom(String source) {
        migration.runUnlessDone();
        return links.derivedFrom(source);
    }

    /** The state in which a deleted memory may be restored. It is empty if the memory's sources no longer allow that. */
    public Optional<MemoryState> restorable(LoadedMemory deleted) {
        return policyFor(deleted)
                .map(policy -> policy.restorable(deleted))
                .orElseGet(() -> Optional.of(deleted.state()));
    }

    /** The content keys of all of a memory's versions, and of every version derived from it, however indirectly. */
    public Set<String> contentKeysHolding(String source) {
        Set<String> keys = new LinkedHashSet<>();
        Set<String> seen = new HashSet<>(Set.of(source));
        Deque<String> unread = new ArrayDeque<>(seen);
        while (!unread.isEmpty()) {
            String stream = unread.remove();
            streams.all(stream, MemoryVersion.class).forEach(version -> {
                Descent descent = version.traits().descent();
                if (stream.equals(source)
                        || (descent != null && descent.ancestors().contains(source))) {
                    keys.add(version.text().key());
                }
            });
            derivedFrom(stream).stream().filter(seen::add).forEach(unread::add);
        }
        return keys;
    }

    private void update(LoadedMemory derived, SourceChange change, List<LoadedMemory> sources) {
        Reaction reaction = policyFor(derived)
                .map(policy -> policy.react(change, derived, sources))
                .orElseGet(Reaction.Keep::new);
        if (reaction instanceof Reaction.Revise revise) {
            memories.revise(derived, revise.state());
            onChange(SourceChange.EDITED, List.of(derived));
        } else if (reaction instanceof Reaction.Delete delete) {
            memories.delete(derived, Expected.ANY);
            delete.unmerged()
                    .forEach(source -> memories.revise(source, source.state().movedToTier(Tier.HOT)));
            onChange(SourceChange.DELETED, List.of(derived));
        }
    }

    private void returnWithSource(LoadedMemory deleted) {
        policyFor(deleted)
                .flatMap(policy -> policy.returningWithSource(deleted))
                .ifPresent(state -> {
                    memories.restore(deleted, state);
                    onChange(SourceChange.RESTORED, List.of(deleted));
                });
    }

    /** Empty for a version that is derived from nothing. Links outlive the versions that made them. */
    private Optional<DerivationPolicy> policyFor(LoadedMemory memory) {
        return memory.traits().descent() == null
                ? Optional.empty()
                : policies.stream()
                        .filter(policy -> policy.governs(memory.state()))
                        .findFirst();
    }
}
