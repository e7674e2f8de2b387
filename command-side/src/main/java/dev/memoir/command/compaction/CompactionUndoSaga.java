package dev.memoir.command.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.CompactionEvent.UndoRequested;
import dev.memoir.api.compaction.FindAbsorbed;
import dev.memoir.api.compaction.ReleaseMemories;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.command.runtime.saga.TenantStep;
import dev.memoir.command.runtime.serialization.StoredAs;
import java.time.Duration;
import java.util.List;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.SagaLifecycle;
import org.axonframework.modelling.saga.StartSaga;
import org.axonframework.spring.stereotype.Saga;

/** Brings back what a job archived, a page at a time. A summary is deleted once it has lost its sources. */
@Saga
@ProcessingGroup("saga-compaction-undo")
@StoredAs("compaction-undo")
public final class CompactionUndoSaga {
    static final String STEP = "undo";

    private static final int PAGE = 100;

    @StoredAs("compaction-undo.step")
    record Step(String tenant, String job) implements TenantStep {}

    @StartSaga
    @SagaEventHandler(associationProperty = "stream", keyName = "job")
    void on(UndoRequested event, DeadlineManager deadlines) {
        deadlines.schedule(Duration.ZERO, STEP, new Step(event.tenant(), event.stream()));
    }

    @DeadlineHandler(deadlineName = STEP)
    void on(Step step, SagaGateway gateway, DeadlineManager deadlines) {
        Caller caller = Caller.saga(step.tenant(), "compaction");
        gateway.catchUp(caller);
        List<String> absorbed =
                gateway.ask(new FindAbsorbed(caller, step.job(), PAGE)).streams();
        if (gateway.send(new ReleaseMemories(caller, step.job(), absorbed)).count() == 0) {
            SagaLifecycle.end();
        } else {
            deadlines.schedule(Duration.ZERO, STEP, step);
        }
    }
}
