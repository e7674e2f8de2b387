package dev.memoir.command.erasure;

import static java.util.Objects.requireNonNullElseGet;

import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.erasure.Erase;
import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.erasure.FindOldDeletes;
import dev.memoir.api.keyvalue.EntryEvent.EntryDeleted;
import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.message.Event;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.command.runtime.saga.TenantStep;
import dev.memoir.command.runtime.serialization.StoredAs;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.StartSaga;
import org.axonframework.spring.stereotype.Saga;
import org.jspecify.annotations.Nullable;

/**
 * Erases what a tenant deleted longer ago than the restore window. It runs as often as {@code TieringSaga}, but is a
 * saga of its own because an agent's deleted memories outlive the agent's tiering saga.
 */
@Saga
@ProcessingGroup("saga-retention")
@StoredAs("retention")
public final class RetentionSaga {

    static final String SWEEP = "erase old deletes";
    static final String SCRUB = "scrub old deletes";

    record Settings(Duration window, Duration sweepEvery) {}

    /**
     * @param erased whether this sweep has erased anything so far
     * @param position of the log when the sweep had erased all that was due
     */
    @StoredAs("retention.sweep")
    record Sweep(String tenant, boolean erased, @Nullable Long position) implements TenantStep {
        Caller caller() {
            return Caller.saga(tenant, "retention");
        }
    }

    private boolean sweeping;

    @StartSaga
    @SagaEventHandler(associationProperty = "tenant")
    void on(MemoryDeleted event, DeadlineManager deadlines, Settings settings) {
        begin(event, deadlines, settings);
    }

    @StartSaga
    @SagaEventHandler(associationProperty = "tenant")
    void on(EntryDeleted event, DeadlineManager deadlines, Settings settings) {
        begin(event, deadlines, settings);
    }

    @StartSaga
    @SagaEventHandler(associationProperty = "tenant")
    void on(AgentDeleted event, DeadlineManager deadlines, Settings settings) {
        begin(event, deadlines, settings);
    }

    @StartSaga
    @SagaEventHandler(associationProperty = "tenant")
    void on(CollectionDeleted event, DeadlineManager deadlines, Settings settings) {
        begin(event, deadlines, settings);
    }

    private void begin(Event event, DeadlineManager deadlines, Settings settings) {
        if (!sweeping) {
            sweeping = true;
            deadlines.schedule(settings.sweepEvery(), SWEEP, new Sweep(event.tenant(), false, null));
        }
    }

    @DeadlineHandler(deadlineName = SWEEP)
    void sweep(
            Sweep sweep,
            SagaGateway gateway,
            DeadlineManager deadlines,
            Settings settings,
            InstantSource clock,
            FileScrubber scrubber) {
        gateway.catchUp(sweep.caller());
        List<ErasureCandidate> things = gateway.ask(
                        new FindOldDeletes(sweep.caller(), clock.instant().minus(settings.window())))
                .things();
        if (!things.isEmpty() && gateway.send(new Erase(sweep.caller(), things)).count() > 0) {
            deadlines.schedule(Duration.ZERO, SWEEP, new Sweep(sweep.tenant(), true, null));
        } else if (sweep.erased()) {
            deadlines.schedule(Duration.ZERO, SCRUB, new Sweep(sweep.tenant(), true, scrubber.logPosition()));
        } else {
            deadlines.schedule(settings.sweepEvery(), SWEEP, sweep);
        }
    }

    @DeadlineHandler(deadlineName = SCRUB)
    void scrub(Sweep sweep, SagaGateway gateway, DeadlineManager deadlines, Settings settings, FileScrubber scrubber) {
        long position = requireNonNullElseGet(sweep.position(), scrubber::logPosition);
        if (scrubber.tryScrubUpTo(position, sweep.caller(), gateway)) {
            deadlines.schedule(settings.sweepEvery(), SWEEP, new Sweep(sweep.tenant(), false, null));
        } else {
            deadlines.schedule(FileScrubber.PAUSE, SCRUB, sweep);
        }
    }
}
