package dev.memoir.api.user;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import org.jspecify.annotations.Nullable;

/** @param agentId counts only this agent's memories */
public record GetUser(
        Caller caller, String userId, @Nullable String agentId) implements Query<UserView> {

    public GetUser {
        Check.name("agentId", agentId);
    }
}
