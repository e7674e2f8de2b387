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
import java.time.Duration;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.SagaLifecycle;
import org.axonframework.modelling.saga.StartSaga;
import org.jspecify.annotations.Nullable;

/** Settles one deleted owner's remains, a page at each step. All that a step needs is in its deadline. */
public final class CleanupSaga {

    static final String STEP = "clean-up";
    static final Duration PAUSE = Duration.ofSeconds(1);

    record Step(String tenant, Deletion deletion, long from) {}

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
        // The index must show the last page too before reads may stop allowing for the deletion.
        gateway.catchUp(caller);
        FindRemains.Page page = gateway.ask(new FindRemains(caller, owner, step.from()));
        if (!page.known()) {
            deadlines.schedule(PAUSE, STEP, step);
        } else if (page.remains().size() == 0) {
            gateway.send(new CompleteCleanup(caller, owner));
            SagaLifecycle.end();
        } else {
            int settled = gateway.send(new SettleRemains(caller, step.deletion(), page.remains()))
                    .count();
            // What was left out was stale, and is looked at again once the read models have had time.
            boolean whole = settled == page.remains().size();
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
