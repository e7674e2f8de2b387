package dev.memoir.command.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.CompactionEvent.CompactionRequested;
import dev.memoir.api.compaction.EndCompaction;
import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.command.runtime.saga.StepThreads;
import dev.memoir.command.runtime.saga.TenantStep;
import dev.memoir.command.runtime.serialization.StoredAs;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.SagaLifecycle;
import org.axonframework.modelling.saga.StartSaga;
import org.axonframework.spring.stereotype.Saga;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a compaction job, one window of memories for each deadline. The job's position is kept in the {@link
 * CompactionJob} aggregate, which commits together with each window's merges.
 */
@Saga
@ProcessingGroup("saga-compaction")
@StoredAs("compaction")
@SuppressWarnings("NullAway.Init") // The first event sets the ids.
public final class CompactionSaga {
    static final String STEP = "compact";
    static final int MAX_FAILURES = 10;

    private static final Logger LOG = LoggerFactory.getLogger(CompactionSaga.class);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);
    private static final int MAX_DOUBLINGS = 6;

    @StoredAs("compaction.step")
    @StepThreads(total = 8, perTenant = 1, paced = true)
    record Step(@Nullable String tenant) implements TenantStep {}

    private String tenant;
    private String job;
    private int failures;
    private int unansweredCalls;

    @StartSaga
    @SagaEventHandler(associationProperty = "stream", keyName = "job")
    void on(CompactionRequested event, DeadlineManager deadlines) {
        tenant = event.tenant();
        job = event.stream();
        deadlines.schedule(Duration.ZERO, STEP, new Step(tenant));
    }

    @DeadlineHandler(deadlineName = STEP)
    void on(
            Step step,
            CompactionStepRunner stepRunner,
            SagaGateway gateway,
            DeadlineManager deadlines,
            InstantSource clock) {
        Caller caller = Caller.saga(tenant, "compaction");
        Instant began = clock.instant();
        try {
            CompactionStepRunner.Outcome outcome = stepRunner.step(caller, job, unansweredCalls);
            failures = 0;
            unansweredCalls = outcome.unansweredCalls();
            if (outcome.ended()) {
                SagaLifecycle.end();
            } else {
                // Pausing for as long as the step took leaves most of the machine free for recalls.
                deadlines.schedule(
                        Collections.min(List.of(Duration.between(began, clock.instant()), LONGEST_PAUSE)), STEP, step);
            }
        } catch (RuntimeException e) {
            JobFailure cause = causeOf(e);
            if (++failures < MAX_FAILURES) {
                deadlines.schedule(Duration.ofSeconds(1L << Math.min(failures - 1, MAX_DOUBLINGS)), STEP, step);
            } else {
                gateway.send(new EndCompaction(caller, job, cause));
                SagaLifecycle.end();
            }
        }
    }

    private JobFailure causeOf(RuntimeException failure) {
        if (failure instanceof Refusal.Unavailable) {
            return JobFailure.UNAVAILABLE;
        }
        // A refusal's message may quote what a user wrote.
        LOG.warn(
                "A step of {} failed with {}",
                job,
                failure.getClass().getName(),
                failure instanceof Refusal ? null : failure);
        return JobFailure.INTERNAL;
    }
}
