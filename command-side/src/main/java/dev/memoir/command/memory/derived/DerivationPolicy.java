package dev.memoir.command.memory.derived;

import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryState;
import java.util.List;
import java.util.Optional;

/**
 * Decides what a change to a source does to one kind of derived memory. Each kind has one such bean. A policy only
 * decides, and {@link DerivedMemories} carries its reaction out.
 */
public interface DerivationPolicy {

    /** Whether a version that has a descent is of the policy's kind. */
    boolean governs(MemoryState derived);

    /** @param changed memories as they were before the change. Not all of them need be sources */
    Reaction react(SourceChange change, LoadedMemory derived, List<LoadedMemory> changed);

    /** The state in which a deleted memory comes back because one of its sources has. By default it stays deleted. */
    default Optional<MemoryState> returningWithSource(LoadedMemory deleted) {
        return Optional.empty();
    }

    /** The state in which a caller may restore a deleted memory. It is empty if the sources no longer allow that. */
    Optional<MemoryState> restorable(LoadedMemory deleted);

    sealed interface Reaction {
        record Keep() implements Reaction {}

        record Revise(MemoryState state) implements Reaction {}

        /** Deletes the derived memory, and brings the given sources back from the archive. */
        record Delete(List<LoadedMemory> unmerged) implements Reaction {}
    }
}
