package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Starts a job, unless compaction has been switched off or another job has been requested since the count.
 *
 * @param lastJob the job since which the memories were counted
 */
public record CompactAtThreshold(
        Caller caller,
        String job,
        String collection,
        @Nullable String lastJob) implements Command<Tally> {}
