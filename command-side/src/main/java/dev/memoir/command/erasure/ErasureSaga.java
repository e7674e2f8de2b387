package dev.memoir.command.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.CompleteErasure;
import dev.memoir.api.erasure.Erase;
import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.FindTargeted;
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
    static final String SCRUB = "scrub";

    /** Most erasures have one page, and an empty one after it. */
    private static final int PAGES_PER_STEP = 2;

    /** The request's target stays sealed, so the deadline holds no user text. */
    @StoredAs("erasure.step")
    record Step(ErasureRequested request) implements TenantStep {
        @Override
        public String tenant() {
            return request.tenant();
        }

        Caller caller() {
            return callerFor(tenant());
        }
    }

    /**
     * A type of its own, so that the erasures which wait for a scrub take no thread from those that destroy keys.
     *
     * @param position of the log, once all of the erasure's keys were destroyed
     */
    @StoredAs("erasure.scrub")
    record Scrub(String tenant, String erasure, long position) implements TenantStep {}

    @StartSaga
    @SagaEventHandler(associationProperty = "stream")
    void on(ErasureRequested event, DeadlineManager deadlines) {
        deadlines.schedule(Duration.ZERO, ERASE, new Step(event));
    }

    @DeadlineHandler(deadlineName = ERASE)
    void erase(Step step, SagaGateway gateway, DeadlineManager deadlines) {
        for (int pages = 0; pages < PAGES_PER_STEP; pages++) {
            gateway.catchUp(step.caller());
            List<ErasureCandidate> things =
                    gateway.ask(new FindTargeted(step.caller(), step.request())).things();
            if (things.isEmpty()) {
                // The request cannot be read once its key is gone, so this step must not run again after that.
                deadlines.schedule(Duration.ZERO, FINISH, step);
                return;
            }
            if (gateway.send(new Erase(step.caller(), step.request().stream(), things))
                            .count()
                    == 0) {
                deadlines.schedule(FileScrubber.PAUSE, ERASE, step);
                return;
            }
        }
        deadlines.schedule(Duration.ZERO, ERASE, step);
    }

    @DeadlineHandler(deadlineName = FINISH)
    void finish(Step step, SagaGateway gateway, DeadlineManager deadlines, FileScrubber scrubber) {
        String erasure = step.request().stream();
        gateway.send(new Erase(
                step.caller(), erasure, List.of(new ErasureCandidate(ErasureCandidate.Kind.TARGET, erasure, null))));
        deadlines.schedule(Duration.ZERO, SCRUB, new Scrub(step.tenant(), erasure, scrubber.logPosition()));
    }

    @DeadlineHandler(deadlineName = SCRUB)
    void scrub(Scrub scrub, SagaGateway gateway, DeadlineManager deadlines, FileScrubber scrubber) {
        Caller caller = callerFor(scrub.tenant());
        if (scrubber.tryScrubUpTo(scrub.position(), caller, gateway)) {
            gateway.send(new CompleteErasure(caller, scrub.erasure()));
            SagaLifecycle.end();
        } else {
            deadlines.schedule(FileScrubber.PAUSE, SCRUB, scrub);
        }
    }

    private static Caller callerFor(String tenant) {
        return Caller.saga(tenant, "erasure");
    }
}
