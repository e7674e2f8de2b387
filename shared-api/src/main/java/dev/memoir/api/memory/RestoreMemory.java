package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/**
 * Brings back, as a new version, a memory that was deleted, expired, or deleted with its collection. It is a conflict
 * if the memory is not deleted or its agent is. An erased memory is not found.
 */
public record RestoreMemory(Caller caller, String memoryId) implements Command<MemoryView> {}
