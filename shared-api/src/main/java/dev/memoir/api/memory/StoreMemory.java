package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/** Stores one memory. An agent or a collection that does not exist is not found. */
public record StoreMemory(Caller caller, MemoryDraft draft) implements Command<MemoryView> {}
