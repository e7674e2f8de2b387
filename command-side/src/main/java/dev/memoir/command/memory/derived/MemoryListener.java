package dev.memoir.command.memory.derived;

import dev.memoir.command.memory.aggregate.LoadedMemory;

/** A bean that keeps something in step with memories. It is called in the command that changed them. */
public interface MemoryListener {

    /**
     * Called before any derived memory's policy.
     *
     * @param before the memory as it was loaded before the change
     */
    void onChange(SourceChange change, LoadedMemory before);

    /** Called for each memory that is being erased, even one that was deleted earlier. */
    default void onErasure(String stream) {}
}
