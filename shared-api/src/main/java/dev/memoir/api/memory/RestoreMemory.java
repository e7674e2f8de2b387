package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/**
 * Brings back, as a new version, a memory that was deleted, expired, or went with its collection. One that is there is
 * a conflict, and so is one whose agent is deleted. One that was erased is not found.
 */
public record RestoreMemory(Caller caller, String memoryId) implements Command<MemoryView> {}
