package dev.memoir.command.cleanup;

import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.cleanup.CompleteCleanup;
import dev.memoir.api.cleanup.Deletion;
import dev.memoir.api.cleanup.FindRemains;
import dev.memoir.api.cleanup.SettleRemains;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.Fate;
import dev.memoir.api.message.Event;
import dev.memoir.api.vectorstore.StoreEvent.StoreDeleted;
import dev.memoir.command.runtime.saga.SagaGateway;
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
import org.jspecify.annotations.Nullable;

/**
 * Deletes or moves what a deleted agent, collection or store held. Each deadline handles one page and carries the
 * position of that page, so the saga has no state.
 */
@Saga
@ProcessingGroup("saga-cleanup")
@StoredAs("cleanup")
public final class CleanupSaga {

    static final String STEP = "clean-up";
    static final Duration PAUSE = Duration.ofSeconds(1);

    @StoredAs("cleanup.step")
    record Step(String tenant, Deletion deletion, long from) implements TenantStep {}

    @StartSaga
    @SagaEventHandler(associationProperty = "stream")
    void on(AgentDeleted event, DeadlineManager deadlines) {
        begin(event, Fate.DELETED, null, deadlines);
    }

    @StartSaga
    @SagaEventHandler(associationProperty = "stream")
    void on(CollectionDeleted event, DeadlineManager deadlines) {
        begin(event, event.fate(), event.heir(), deadlines);
    }

    @StartSaga
    @SagaEventHandler(associationProperty = "stream")
    void on(StoreDeleted event, DeadlineManager deadlines) {
        begin(event, Fate.DELETED, null, deadlines);
    }

    @DeadlineHandler(deadlineName = STEP)
    void on(Step step, SagaGateway gateway, DeadlineManager deadlines) {
        Caller caller = Caller.saga(step.tenant(), "cleanup");
        String owner = step.deletion().owner();
        // Reads hide the owner's items until the cleanup completes, so both read stores must first show the last page.
        gateway.catchUp(caller);
        FindRemains.Page page = gateway.ask(new FindRemains(caller, owner, step.from()));
        if (!page.known()) {
            deadlines.schedule(PAUSE, STEP, step);
        } else if (page.remains().size() == 0) {
            gateway.send(new CompleteCleanup(caller, owner));
            SagaLifecycle.end();
        } else {
            int handled = gateway.send(new SettleRemains(caller, step.deletion(), page.remains()))
                    .count();
            // Items are skipped if the read models were stale. The same page is then read again after a pause.
            boolean whole = handled == page.remains().size();
            deadlines.schedule(
                    whole ? Duration.ZERO : PAUSE,
                    STEP,
                    whole ? new Step(step.tenant(), step.deletion(), page.next()) : step);
        }
    }

    private static void begin(Event event, Fate fate, @Nullable String heir, DeadlineManager deadlines) {
        Deletion deletion = new Deletion(event.stream(), event.at(), fate, heir);
        deadlines.schedule(Duration.ZERO, STEP, new Step(event.tenant(), deletion, FindRemains.START));
    }
}
