package dev.memoir.api.agent;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import org.axonframework.serialization.Revision;

/** What happens to an agent. */
public sealed interface AgentEvent extends Event {

    /** The agent's version after the event, counted from 1. */
    long version();

    @EventType("agent.created")
    @Revision("1")
    record AgentCreated(String tenant, String stream, long version, Instant at, Sealed<AgentProfile> profile)
            implements AgentEvent {}

    @EventType("agent.updated")
    @Revision("1")
    record AgentUpdated(String tenant, String stream, long version, Instant at, Sealed<AgentProfile> profile)
            implements AgentEvent {}

    /** Reads stop showing the agent and everything it owns at once. The cleanup saga then deletes each item. */
    @EventType("agent.deleted")
    @Revision("1")
    record AgentDeleted(String tenant, String stream, long version, Instant at) implements AgentEvent {}
}
