package dev.memoir.api.agent;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

public record GetAgent(Caller caller, String agentId) implements Query<AgentView> {}
