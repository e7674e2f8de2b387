package dev.memoir.command.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.CompleteErasure;
import dev.memoir.api.erasure.Doomed;
import dev.memoir.api.erasure.Erase;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.FindTargeted;
import dev.memoir.command.saga.Errands;
import java.time.Duration;
import java.util.List;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.SagaLifecycle;
import org.axonframework.modelling.saga.StartSaga;

/** Erases what a request targets a page at a time, then the request's own words, and then clears the files. */
final class ErasureSaga {

    static final String ERASE = "erase";
    static final String FINISH = "finish";

    /** The target in it stays sealed. */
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
    void erase(Step step, Errands errands, DeadlineManager deadlines) {
        errands.catchUp(step.caller());
        List<Doomed> things =
                errands.ask(new FindTargeted(step.caller(), step.request())).things();
        if (things.isEmpty()) {
            deadlines.schedule(Duration.ZERO, FINISH, step);
            return;
        }
        int erased = errands.send(new Erase(step.caller(), step.request().stream(), things))
                .count();
        deadlines.schedule(erased > 0 ? Duration.ZERO : Scrubbing.PAUSE, ERASE, step);
    }

    @DeadlineHandler(deadlineName = FINISH)
    void finish(Step step, Errands errands, DeadlineManager deadlines, Scrubbing scrubbing) {
        String erasure = step.request().stream();
        errands.send(new Erase(step.caller(), erasure, List.of(new Doomed(Doomed.Kind.TARGET, erasure, null))));
        errands.catchUp(step.caller());
        if (scrubbing.done(step.caller(), errands)) {
            errands.send(new CompleteErasure(step.caller(), erasure));
            SagaLifecycle.end();
        } else {
            deadlines.schedule(Scrubbing.PAUSE, FINISH, step);
        }
    }
}
