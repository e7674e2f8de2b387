package dev.memoir.command.memory.derived;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.memory.Descent;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivationPolicy.Reaction;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What the policies for compaction's results share. A source counts for as long as it is merged into the derived memory,
 * which ends with any change to it.
 */
abstract class MergePolicy implements DerivationPolicy {

    /** A derived memory, the sources that changed as they were before the change, and the sources that still back it. */
    record Derivation(LoadedMemory derived, Descent descent, Sources changed, Sources remaining) {

        /** The derived memory's tags, without those that only the changed sources gave it. */
        List<String> remainingTags(List<String> own) {
            Set<String> lost = new HashSet<>(changed.tags());
            remaining.tags().forEach(lost::remove);
            own.forEach(lost::remove);
            return derived.text().tags().stream()
                    .filter(tag -> !lost.contains(tag))
                    .toList();
        }
    }

    final MemoryRepository memories;

    MergePolicy(MemoryRepository memories) {
        this.memories = memories;
    }

    abstract Reaction withoutChangedSources(Derivation derivation);

    @Override
    public final Reaction react(SourceChange change, LoadedMemory derived, List<LoadedMemory> changed) {
        Descent descent = requireNonNull(derived.traits().descent());
        List<LoadedMemory> merged =
                changed.stream().filter(source -> isMergedInto(derived, source)).toList();
        // Links outlive the versions that made them, so the present version may no longer list these sources.
        return merged.stream().map(LoadedMemory::stream).noneMatch(descent.sources()::contains)
                ? new Reaction.Keep()
                : withoutChangedSources(
                        new Derivation(derived, descent, new Sources(merged), backing(derived, descent)));
    }

    @Override
    public final Optional<MemoryState> restorable(LoadedMemory deleted) {
        Descent descent = requireNonNull(deleted.traits().descent());
        return backing(deleted, descent).size() == descent.sources().size()
                ? Optional.of(deleted.state())
                : Optional.empty();
    }

    private Sources backing(LoadedMemory derived, Descent descent) {
        return new Sources(descent.sources().stream()
                .flatMap(stream -> memories.findByStream(stream).stream())
                .filter(source -> isMergedInto(derived, source))
                .toList());
    }

    private static boolean isMergedInto(LoadedMemory derived, LoadedMemory source) {
        return derived.stream().equals(source.mergedInto());
    }
}
