package dev.memoir.api.tiering;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import java.util.List;

/** Deletes those of the memories that are still at the version given and have expired, and counts them. */
public record ExpireMemories(Caller caller, List<MemoryAt> memories) implements Command<Tally> {}
