package dev.memoir.command.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.CompleteErasure;
import dev.memoir.api.erasure.Erase;
import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.FindTargeted;
import dev.memoir.command.runtime.saga.SagaGateway;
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

/**
 * Erases by destroying content keys: first those of all matching items, a page at a time, and then the request's own,
 * since the request names the user. It then scrubs the files.
 */
@Saga
@ProcessingGroup("saga-erasure")
@StoredAs("erasure")
public final class ErasureSaga {

    static final String ERASE = "erase";
    static final String FINISH = "finish";

    /** The request's target stays sealed, so the deadline holds no user text. */
    @StoredAs("erasure.step")
    record Step(ErasureRequested request) {

        Caller caller() {
            return Caller.saga(request.tenant(), "erasure");
        }
    }

    @StartSaga
    @SagaEventHandler(associationProperty = "stream")
    void on(ErasureRequested event, DeadlineManager deadlines) {
        deadlines.schedule(Duration.ZERO, ERASE, new Step(event));
    }

    @DeadlineHandler(deadlineName = ERASE)
    void erase(Step step, SagaGateway gateway, DeadlineManager deadlines) {
        gateway.catchUp(step.caller());
        List<ErasureCandidate> things =
                gateway.ask(new FindTargeted(step.caller(), step.request())).things();
        if (things.isEmpty()) {
            deadlines.schedule(Duration.ZERO, FINISH, step);
            return;
        }
        int erased = gateway.send(new Erase(step.caller(), step.request().stream(), things))
                .count();
        deadlines.schedule(erased > 0 ? Duration.ZERO : FileScrubber.PAUSE, ERASE, step);
    }

    @DeadlineHandler(deadlineName = FINISH)
    void finish(Step step, SagaGateway gateway, DeadlineManager deadlines, FileScrubber scrubber) {
        String erasure = step.request().stream();
        gateway.send(new Erase(
                step.caller(), erasure, List.of(new ErasureCandidate(ErasureCandidate.Kind.TARGET, erasure, null))));
        gateway.catchUp(step.caller());
        if (scrubber.tryScrub(step.caller(), gateway)) {
            gateway.send(new CompleteErasure(step.caller(), erasure));
            SagaLifecycle.end();
        } else {
            deadlines.schedule(FileScrubber.PAUSE, FINISH, step);
        }
    }
}
