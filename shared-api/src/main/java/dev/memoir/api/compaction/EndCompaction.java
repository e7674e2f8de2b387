package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Ends a job, unless it has ended.
 *
 * @param failure null if it has completed
 */
public record EndCompaction(
        Caller caller, String job, @Nullable JobFailure failure) implements Command<Tally> {}
