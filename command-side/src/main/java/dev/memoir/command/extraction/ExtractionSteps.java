package dev.memoir.command.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.JobFailure;

/** The work that {@link ExtractionSaga} has done for a run of jobs. Each method is safe to repeat. */
interface ExtractionSteps {

    /**
     * Returns whether the step had room for more jobs than were waiting.
     *
     * @param oneJob whether to keep to the run's first job, although several short ones could share the step
     */
    boolean step(Caller caller, String run, boolean oneJob);

    boolean hasWork(String run);

    void failFirstJob(Caller caller, String run, JobFailure cause);
}
