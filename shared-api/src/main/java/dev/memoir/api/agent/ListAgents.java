package dev.memoir.api.agent;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Paging;
import java.util.List;

/** Lists agents, newest first. */
public record ListAgents(Caller caller, Paging paging) implements Query<ListAgents.Page> {

    public record Page(List<AgentView> items, long total, boolean hasMore) {}
}
