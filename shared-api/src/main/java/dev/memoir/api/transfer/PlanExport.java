package dev.memoir.api.transfer;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds what an export covers. Vector stores belong to no agent, so one agent's export has none.
 *
 * @param agentId null for all that the caller sees
 * @param moment from {@link FixMoment}
 */
public record PlanExport(Caller caller, @Nullable String agentId, Instant moment) implements Query<PlanExport.Plan> {
    public PlanExport {
        Check.name("agentId", agentId);
    }

    /**
     * @param agent the stream of the one agent that is exported
     * @param items about how many there are
     */
    public record Plan(Instant moment, @Nullable String agent, List<Section> sections, long items) {}
}
