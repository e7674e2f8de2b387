package dev.memoir.command.tiering;

import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Command;
import dev.memoir.api.tiering.CoolMemories;
import dev.memoir.api.tiering.ExpireMemories;
import dev.memoir.api.tiering.FindDueMemories;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.saga.SagaGateway;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.EndSaga;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.StartSaga;
import org.jspecify.annotations.Nullable;

/** Sweeps one scope, from its first memory until its agent is deleted. */
@SuppressWarnings("NullAway.Init") // The first event sets the tenant.
public final class TieringSaga {
    static final String SWEEP = "sweep";
    static final int PAGE = 250;

    record Sweep() {}

    private String tenant;
    private @Nullable String agent;

    @StartSaga
    @SagaEventHandler(associationProperty = "scope")
    void on(MemoryVersion event, DeadlineManager deadlines, TieringSettings settings) {
        if (tenant == null) {
            tenant = event.tenant();
            agent = event.traits().agent();
            deadlines.schedule(settings.sweepEvery(), SWEEP, new Sweep());
        }
    }

    @EndSaga
    @SagaEventHandler(associationProperty = "stream", keyName = "scope")
    void on(AgentDeleted event, DeadlineManager deadlines) {
        deadlines.cancelAllWithinScope(SWEEP);
    }

    @DeadlineHandler(deadlineName = SWEEP)
    void on(
            Sweep sweep,
            SagaGateway gateway,
            DeadlineManager deadlines,
            TieringSettings settings,
            InstantSource clock) {
        Caller caller = Caller.saga(tenant, "tiering");
        Instant now = clock.instant();
        // Read stores that are still being rebuilt would take a memory for idle whose accesses they have yet to see.
        gateway.catchUp(caller);
        FindDueMemories.Due due = gateway.ask(new FindDueMemories(caller, agent, now, settings.policy(), PAGE));
        boolean more = drain(due.expired(), new ExpireMemories(caller, due.expired()), gateway);
        more |= drain(due.cold(), new CoolMemories(caller, agent, Tier.COLD, due.cold(), now), gateway);
        more |= drain(due.warm(), new CoolMemories(caller, agent, Tier.WARM, due.warm(), now), gateway);
        deadlines.schedule(more ? Duration.ZERO : settings.sweepEvery(), SWEEP, sweep);
    }

    /** Returns whether more may be due. A page of which nothing could be done would only come up again. */
    private static boolean drain(List<MemoryAt> page, Command<Tally> command, SagaGateway gateway) {
        return !page.isEmpty() && gateway.send(command).count() > 0 && page.size() == PAGE;
    }
}
