package dev.memoir.command.memory.derived;

import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Expected;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.derived.DerivationPolicy.Derivation;
import dev.memoir.command.memory.derived.DerivationPolicy.Reaction;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.vault.DerivationLinks;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Follows the {@link DerivationLinks} from changed memories, and applies each derived memory's policy. */
@Component
public final class DerivedMemories {
    private final MemoryRepository memories;
    private final DerivationLinks links;
    private final DerivationLinkMigration migration;
    private final EventStreams streams;
    private final List<DerivationPolicy> policies;

    DerivedMemories(
            MemoryRepository memories,
            DerivationLinks links,
            DerivationLinkMigration migration,
            EventStreams streams,
            List<DerivationPolicy> policies) {
        this.memories = memories;
        this.links = links;
        this.migration = migration;
        this.streams = streams;
        this.policies = policies;
    }

    /** Call it after changing the sources, in the same command, with the sources as they were loaded before. */
    public void onChange(SourceChange change, List<LoadedMemory> sources) {
        sources.stream()
                .flatMap(source -> derivedFrom(source.stream()).stream())
                .distinct()
                .toList()
                .forEach(
                        stream -> memories.findByStream(stream).ifPresent(derived -> update(derived, change, sources)));
    }

    /** The streams of all memories that have ever been derived from this one. */
    public List<String> derivedFrom(String source) {
        migration.runUnlessDone();
        return links.derivedFrom(source);
    }

    /** Whether every source still backs a memory. One that is not derived has no source to lose. */
    public boolean hasAllSources(LoadedMemory memory) {
        Descent descent = memory.traits().descent();
        return descent == null
                || backing(memory, descent).size() == descent.sources().size();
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
        // Links outlive the versions that made them, so the present version may no longer list these sources.
        Descent descent = derived.traits().descent();
        if (descent == null) {
            return;
        }
        DerivationPolicy policy = policyFor(descent);
        List<LoadedMemory> changed = sources.stream()
                .filter(source -> policy.isBackedBy(derived, source))
                .toList();
        if (changed.stream().map(LoadedMemory::stream).noneMatch(descent.sources()::contains)) {
            return;
        }
        Reaction reaction =
                policy.react(change, new Derivation(derived, descent, new Sources(changed), backing(derived, descent)));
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

    private Sources backing(LoadedMemory derived, Descent descent) {
        DerivationPolicy policy = policyFor(descent);
        return new Sources(descent.sources().stream()
                .flatMap(stream -> memories.findByStream(stream).stream())
                .filter(source -> policy.isBackedBy(derived, source))
                .toList());
    }

    private DerivationPolicy policyFor(Descent descent) {
        return policies.stream()
                .filter(policy -> policy.governs(descent))
                .findFirst()
                .orElseThrow();
    }
}
