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
import dev.memoir.command.runtime.saga.TenantStep;
import dev.memoir.command.runtime.serialization.StoredAs;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.deadline.DeadlineManager;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.modelling.saga.EndSaga;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.StartSaga;
import org.axonframework.spring.stereotype.Saga;
import org.jspecify.annotations.Nullable;

/**
 * Cools and expires the memories of one scope at each sweep. A scope is an agent, or a tenant's memories without one.
 * The saga starts with the scope's first memory, and ends when the agent is deleted.
 */
@Saga
@ProcessingGroup("saga-tiering")
@StoredAs("tiering")
@SuppressWarnings("NullAway.Init") // The first event sets the tenant.
public final class TieringSaga {
    static final String SWEEP = "sweep";
    static final int PAGE = 250;

    @StoredAs("tiering.sweep")
    record Sweep(@Nullable String tenant) implements TenantStep {}

    private String tenant;
    private @Nullable String agent;

    /** The association property is {@link MemoryVersion#scope}. */
    @StartSaga
    @SagaEventHandler(associationProperty = "scope")
    void on(MemoryVersion event, DeadlineManager deadlines, TieringSettings settings) {
        if (tenant == null) {
            tenant = event.tenant();
            agent = event.traits().agent();
            deadlines.schedule(settings.sweepEvery(), SWEEP, new Sweep(tenant));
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
        // Read models that are behind the log would miss recent accesses, and report those memories as unused.
        gateway.catchUp(caller);
        FindDueMemories.Due due = gateway.ask(new FindDueMemories(caller, agent, now, settings.policy(), PAGE));
        boolean more = sendExpired(due.expired(), caller, gateway);
        more |= sendPage(due.cold(), new CoolMemories(caller, agent, Tier.COLD, due.cold(), now), gateway);
        more |= sendPage(due.warm(), new CoolMemories(caller, agent, Tier.WARM, due.warm(), now), gateway);
        deadlines.schedule(more ? Duration.ZERO : settings.sweepEvery(), SWEEP, new Sweep(tenant));
    }

    /** As {@link #sendPage}, for a command that stops early if the memories are large. */
    private static boolean sendExpired(List<MemoryAt> page, Caller caller, SagaGateway gateway) {
        int expired = page.isEmpty()
                ? 0
                : gateway.send(new ExpireMemories(caller, page)).count();
        return expired > 0 && (expired < page.size() || page.size() == PAGE);
    }

    /** Returns whether to sweep again at once, which is only worthwhile if the page was full and changed something. */
    private static boolean sendPage(List<MemoryAt> page, Command<Tally> command, SagaGateway gateway) {
        return !page.isEmpty() && gateway.send(command).count() > 0 && page.size() == PAGE;
    }
}
