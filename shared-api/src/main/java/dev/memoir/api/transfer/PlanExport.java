package dev.memoir.api.transfer;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds what an export covers. Vector stores belong to no agent, so the export of one agent or one user has none.
 *
 * @param agentId null for all that the caller sees
 * @param moment from {@link FixMoment}
 * @param userId asks for all that erasing this user would remove
 */
public record PlanExport(
        Caller caller,
        @Nullable String agentId,
        Instant moment,
        @Nullable String userId) implements Query<PlanExport.Plan> {
    public PlanExport {
        Check.name("agentId", agentId);
        Check.name("userId", userId);
    }

    /** An export of all users. */
    public PlanExport(Caller caller, @Nullable String agentId, Instant moment) {
        this(caller, agentId, moment, null);
    }

    /**
     * @param agent the stream of the one agent that is exported
     * @param items about how many there are
     */
    public record Plan(
            Instant moment,
            @Nullable String agent,
            List<Section> sections,
            long items,
            @Nullable String userId) {

        public Plan(Instant moment, @Nullable String agent, List<Section> sections, long items) {
            this(moment, agent, sections, items, null);
        }
    }
}
