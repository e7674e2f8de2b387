package dev.memoir.command.erasure;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.AdvanceErasures;
import dev.memoir.api.erasure.CompleteErasures;
import dev.memoir.api.erasure.ErasureEvent.ErasureCompleted;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.FindTargeted;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.command.runtime.saga.TenantStep;
import dev.memoir.command.runtime.saga.WakesPromptly;
import dev.memoir.command.runtime.serialization.StoredAs;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.SagaLifecycle;
import org.axonframework.modelling.saga.StartSaga;
import org.axonframework.spring.stereotype.Saga;
import org.jspecify.annotations.Nullable;

/**
 * Works through a tenant's open erasures together, so that many cost little more than one. It destroys the content keys
 * of all matching items, a page at a time, and then each request's own. It then scrubs the files once for all of them.
 *
 * <p>Only events change its state. The steps read each erasure's progress from the log.
 */
@Saga
@ProcessingGroup("saga-erasure")
@StoredAs("erasure")
@WakesPromptly
public final class ErasureSaga {
    static final String ERASE = "erase";
    static final String SCRUB = "scrub";

    /** While other erasures keep destroying keys, one that has finished waits this long for them to share its scrub. */
    static final Duration LONGEST_WAIT_FOR_OTHERS = Duration.ofSeconds(5);

    /** With nothing to do, the saga is about to see the event that ends it, or a new request. */
    private static final Duration IDLE_PAUSE = Duration.ofMillis(100);

    /** In a rolling upgrade, a node of the last release may have passed over the event that ends the saga. */
    static final Duration LONGEST_IDLE = Duration.ofSeconds(10);

    /** @param waitingSince when an erasure began to wait for the next scrub, or the saga to have nothing to do */
    @StoredAs("erasure.keys")
    record Keys(String tenant, @Nullable Instant waitingSince) implements TenantStep {}

    /**
     * A type of its own, so that the sagas which wait for a scrub take no thread from those that destroy keys.
     *
     * @param position of the log, once all keys of these erasures were destroyed
     */
    @StoredAs("erasure.scrub")
    record Scrub(String tenant, List<String> erasures, long position) implements TenantStep {}

    /** In format 1, each erasure had a saga of its own, whose deadlines held this. */
    @StoredAs("erasure.step")
    record Step(ErasureRequested request) {}

    @SuppressWarnings("FieldCanBeFinal") // Jackson sets it.
    private List<String> open = new ArrayList<>();

    @StartSaga
    @SagaEventHandler(associationProperty = "tenant")
    void on(ErasureRequested event, DeadlineManager deadlines) {
        add(event, deadlines);
    }

    @SagaEventHandler(associationProperty = "stream")
    void on(ErasureCompleted event, DeadlineManager deadlines) {
        open.remove(event.stream());
        SagaLifecycle.removeAssociationWith("stream", event.stream());
        if (open.isEmpty()) {
            deadlines.cancelAllWithinScope(ERASE);
            deadlines.cancelAllWithinScope(SCRUB);
            SagaLifecycle.end();
        }
    }

    @DeadlineHandler
    void resume(Step step, ErasureProgress.Reader progress, DeadlineManager deadlines) {
        if (progress.of(List.of(step.request().stream())).isDone()) {
            SagaLifecycle.end();
        } else {
            add(step.request(), deadlines);
        }
    }

    @DeadlineHandler(deadlineName = ERASE)
    void erase(
            Keys step,
            ErasureProgress.Reader reader,
            SagaGateway gateway,
            FileScrubber scrubber,
            DeadlineManager deadlines,
            InstantSource clock) {
        ErasureProgress progress = reader.of(open);
        Instant now = clock.instant();
        Instant since = requireNonNullElse(step.waitingSince(), now);
        if (progress.isDone()) {
            if (now.isAfter(since.plus(LONGEST_IDLE))) {
                SagaLifecycle.end();
            } else {
                deadlines.schedule(IDLE_PAUSE, ERASE, new Keys(step.tenant(), since));
            }
            return;
        }
        Instant wantedAt = progress.awaitingScrub().isEmpty() ? null : since;
        if (progress.erasing().isEmpty() || (wantedAt != null && now.isAfter(wantedAt.plus(LONGEST_WAIT_FOR_OTHERS)))) {
            deadlines.schedule(
                    Duration.ZERO, SCRUB, new Scrub(step.tenant(), progress.awaitingScrub(), scrubber.logPosition()));
            return;
        }
        if (progress.isGathering(now)) {
            // A few large commands cost the projections much less than many small ones.
            deadlines.schedule(ErasureProgress.QUIET_TIME, ERASE, new Keys(step.tenant(), wantedAt));
            return;
        }
        Caller caller = callerFor(step.tenant());
        gateway.catchUp(caller);
        List<FindTargeted.Page> pages =
                gateway.ask(new FindTargeted(caller, progress.erasing())).pages();
        int erased = gateway.send(new AdvanceErasures(caller, pages)).count();
        deadlines.schedule(erased > 0 ? Duration.ZERO : FileScrubber.PAUSE, ERASE, new Keys(step.tenant(), wantedAt));
    }

    /** A scrub that has to wait, as for a rebuild, does not keep later erasures from destroying their keys. */
    @DeadlineHandler(deadlineName = SCRUB)
    void scrub(Scrub step, SagaGateway gateway, FileScrubber scrubber, DeadlineManager deadlines) {
        Caller caller = callerFor(step.tenant());
        boolean scrubbed = scrubber.tryScrubUpTo(step.position(), caller, gateway);
        if (scrubbed) {
            gateway.send(new CompleteErasures(caller, step.erasures()));
        }
        deadlines.schedule(scrubbed ? Duration.ZERO : FileScrubber.PAUSE, ERASE, new Keys(step.tenant(), null));
    }

    private void add(ErasureRequested request, DeadlineManager deadlines) {
        if (open.isEmpty()) {
            deadlines.schedule(Duration.ZERO, ERASE, new Keys(request.tenant(), null));
        }
        open.add(request.stream());
        SagaLifecycle.associateWith("stream", request.stream());
    }

    private static Caller callerFor(String tenant) {
        return Caller.saga(tenant, "erasure");
    }
}
