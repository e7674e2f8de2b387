package dev.memoir.command.runtime.saga;

import dev.memoir.api.collection.CollectionEvent.CollectionCreated;
import dev.memoir.api.collection.CollectionEvent.CollectionUpdated;
import dev.memoir.command.runtime.serialization.StoredAs;
import java.time.Duration;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.DeadlineMessage;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.SagaLifecycle;
import org.axonframework.modelling.saga.StartSaga;
import org.axonframework.spring.stereotype.Saga;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;

/**
 * An hour after a collection is created, takes three steps. Renaming the collection changes its state. It runs only on
 * a node that has a {@link Witness}.
 */
@Saga
@ProcessingGroup("saga-countdown")
@StoredAs("countdown")
@ConditionalOnBean(CountdownSaga.Witness.class)
public final class CountdownSaga {

    /** What a test wants done in a step. */
    interface Witness {
        void step(int left, int renames, SagaGateway gateway);
    }

    @StoredAs("countdown.step")
    record Step(String tenant) implements TenantStep {}

    private int left = 3;
    private int renames;

    @StartSaga
    @SagaEventHandler(associationProperty = "stream")
    void on(CollectionCreated event, DeadlineManager deadlines) {
        deadlines.schedule(Duration.ofHours(1), "step", new Step(event.tenant()));
    }

    @SagaEventHandler(associationProperty = "stream", payloadType = CollectionUpdated.class)
    void onRenamed() {
        renames++;
    }

    @DeadlineHandler(deadlineName = "step")
    void step(DeadlineMessage<?> message, Witness witness, SagaGateway gateway, DeadlineManager deadlines) {
        witness.step(left, renames, gateway);
        if (--left == 0) {
            SagaLifecycle.end();
        } else {
            deadlines.schedule(Duration.ZERO, "step", message.getPayload());
        }
    }
}
