package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Expected;

/** Changes a memory. A patch that changes nothing makes no new version, unless it names a tier that is not archived: the memory may have cooled or warmed since it was written. */
public record UpdateMemory(Caller caller, String memoryId, Expected expected, MemoryPatch patch)
        implements Command<MemoryView> {}
