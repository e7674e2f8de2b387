package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/** As {@link GetMemory}, but not an access. */
public record PeekMemory(Caller caller, String memoryId) implements Query<MemoryView> {}
