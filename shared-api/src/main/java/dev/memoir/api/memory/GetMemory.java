package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Finds one memory, in any tier.
 *
 * @param asOf null for the present, a read of which is an access
 */
public record GetMemory(
        Caller caller, String memoryId, @Nullable Instant asOf) implements Query<MemoryView> {}
