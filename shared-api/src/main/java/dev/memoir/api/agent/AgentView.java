package dev.memoir.api.agent;

import dev.memoir.api.value.JsonText;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

public record AgentView(
        String id,
        String name,
        @Nullable String description,
        @Nullable String instructions,
        JsonText metadata,
        long version,
        Instant createdAt,
        Instant updatedAt) {

    public static AgentView of(AgentProfile profile, long version, Instant createdAt, Instant updatedAt) {
        return new AgentView(
                profile.id(),
                profile.name(),
                profile.description(),
                profile.instructions(),
                profile.metadata(),
                version,
                createdAt,
                updatedAt);
    }
}
