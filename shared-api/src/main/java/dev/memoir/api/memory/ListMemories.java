package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Paging;

/** Lists memories, newest first. Archived ones are left out unless the filter asks for them. */
public record ListMemories(Caller caller, MemoryFilter filter, Paging paging) implements Query<MemoryPage> {}
