package dev.memoir.command.memory.derived;

import dev.memoir.api.memory.Descent;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryState;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decides what a change to a source does to one kind of derived memory. Each kind has one such bean. */
interface DerivationPolicy {

    /** Whether a version with this descent is of the policy's kind. */
    boolean governs(Descent descent);

    /** Whether a listed source still counts as one. By default it does while it is merged into the derived memory. */
    default boolean isBackedBy(LoadedMemory derived, LoadedMemory source) {
        return derived.stream().equals(source.mergedInto());
    }

    /** Only decides. {@link DerivedMemories} carries the reaction out. */
    Reaction react(SourceChange change, Derivation derivation);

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

    sealed interface Reaction {
        record Revise(MemoryState state) implements Reaction {}

        /** Deletes the derived memory, and brings the given sources back from the archive. */
        record Delete(List<LoadedMemory> unmerged) implements Reaction {}
    }
}
