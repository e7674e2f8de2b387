package dev.memoir.api.agent;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Tally;

/** Deletes an agent with all that it owns. Keys that are bound to it stop working, and its id is free again. */
public record DeleteAgent(Caller caller, String agentId, Expected expected) implements Command<Tally> {}
