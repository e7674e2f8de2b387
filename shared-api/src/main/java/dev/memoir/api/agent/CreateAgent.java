package dev.memoir.api.agent;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/** Creates an agent. Its id is the stream's unless the caller chose one; an id that is in use is a conflict. */
public record CreateAgent(Caller caller, String stream, AgentProfile profile) implements Command<AgentView> {

    public CreateAgent {
        profile.check();
    }
}
