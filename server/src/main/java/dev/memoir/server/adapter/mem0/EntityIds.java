package dev.memoir.server.adapter.mem0;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.input.TextOrNumber;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/** The four ids, as the top level of a request or its query string has them. */
@JsonNaming(SnakeCaseStrategy.class)
record EntityIds(
        @Nullable TextOrNumber userId,
        @Nullable TextOrNumber agentId,
        @Nullable TextOrNumber appId,
        @Nullable TextOrNumber runId) {

    static Refusal noneGiven() {
        return new Refusal.Invalid("filters", "Give at least one of user_id, agent_id, app_id and run_id");
    }

    Map<EntityType, String> given() {
        Map<EntityType, String> ids = new EnumMap<>(EntityType.class);
        for (EntityType type : EntityType.values()) {
            TextOrNumber id = switch (type) {
                case USER -> userId;
                case AGENT -> agentId;
                case APP -> appId;
                case RUN -> runId;
            };
            if (id != null) {
                ids.put(type, id.text());
            }
        }
        return ids;
    }
}
