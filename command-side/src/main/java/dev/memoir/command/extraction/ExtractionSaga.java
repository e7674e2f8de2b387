package dev.memoir.command.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.saga.StepThreads;
import dev.memoir.command.runtime.saga.TenantStep;
import dev.memoir.command.runtime.serialization.StoredAs;
import java.time.Duration;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.SagaLifecycle;
import org.axonframework.modelling.saga.StartSaga;
import org.axonframework.spring.stereotype.Saga;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works through one run of an {@link ExtractionQueue}, a few messages for each deadline. The jobs'
 * progress is in the {@link ExtractionJob} aggregates, which commit together with the facts.
 */
@Saga
@ProcessingGroup("saga-extraction")
@StoredAs("extraction")
public final class ExtractionSaga {

    static final String STEP = "extract";
    static final int MAX_FAILURES = 10;

    private static final Logger LOG = LoggerFactory.getLogger(ExtractionSaga.class);
    private static final int MAX_DOUBLINGS = 6;

    /** The post that started the run is still waiting for its messages' vectors, and gets the processors first. */
    private static final Duration PAUSE_FOR_REPLY = Duration.ofMillis(100);

    /** While short jobs keep arriving, this pause lets several share a step, which leaves the write lock to the posts. */
    private static final Duration PAUSE_FOR_MORE_JOBS = Duration.ofMillis(250);

    /** @param failures how many times in a row the step has failed */
    @StoredAs("extraction.step")
    @StepThreads(total = 32, perTenant = 4) // These steps mostly wait for an LLM.
    record Step(String tenant, String run, int failures) implements TenantStep {}

    private boolean started;

    @StartSaga
    @SagaEventHandler(associationProperty = "run")
    void on(ExtractionEvent.ExtractionRequested event, DeadlineManager deadlines) {
        if (!started) {
            started = true;
            deadlines.schedule(PAUSE_FOR_REPLY, STEP, new Step(event.tenant(), event.run(), 0));
        }
    }

    @DeadlineHandler(deadlineName = STEP)
    void on(Step step, ExtractionSteps runner, DeadlineManager deadlines) {
        Caller caller = Caller.saga(step.tenant(), "extraction");
        boolean hadRoom = false;
        try {
            // After a failure, jobs run one at a time, so that a job that cannot end takes no other with it.
            hadRoom = runner.step(caller, step.run(), step.failures() > 0);
        } catch (RuntimeException e) {
            JobFailure cause = causeOf(e, step.run());
            if (step.failures() + 1 < MAX_FAILURES) {
                Duration pause = Duration.ofSeconds(1L << Math.min(step.failures(), MAX_DOUBLINGS));
                deadlines.schedule(pause, STEP, new Step(step.tenant(), step.run(), step.failures() + 1));
                return;
            }
            runner.failFirstJob(caller, step.run(), cause);
        }
        if (runner.hasWork(step.run())) {
            Duration pause = hadRoom ? PAUSE_FOR_MORE_JOBS : Duration.ZERO;
            deadlines.schedule(pause, STEP, new Step(step.tenant(), step.run(), 0));
        } else {
            SagaLifecycle.end();
        }
    }

    private static JobFailure causeOf(RuntimeException failure, String run) {
        if (failure instanceof Refusal.Unavailable) {
            return JobFailure.UNAVAILABLE;
        }
        // A refusal's message may quote what a user wrote.
        LOG.warn(
                "A step of the extraction jobs from {} on failed with {}",
                run,
                failure.getClass().getName(),
                failure instanceof Refusal ? null : failure);
        return JobFailure.INTERNAL;
    }
}
