package dev.memoir.api.tiering;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves memories of one scope to a cooler tier, and counts them. It leaves out those that have been written since the
 * version given, or read since {@code seenAt}.
 */
public record CoolMemories(Caller caller, @Nullable String agent, Tier tier, List<MemoryAt> memories, Instant seenAt)
        implements Command<Tally> {}
