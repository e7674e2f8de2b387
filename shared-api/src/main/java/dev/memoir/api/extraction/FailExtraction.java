package dev.memoir.api.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Ends a job that cannot go on, so that the next in its queue runs. The facts that it has stored stand. */
public record FailExtraction(Caller caller, String job, JobFailure cause) implements Command<Tally> {}
