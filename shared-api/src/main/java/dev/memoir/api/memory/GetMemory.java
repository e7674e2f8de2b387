package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/** Finds one memory, in any tier. */
public record GetMemory(Caller caller, String memoryId) implements Query<MemoryView> {}
