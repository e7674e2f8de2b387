package dev.memoir.api.keyvalue;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Tally;

/** Deletes one key. One that is missing is not found. */
public record DeleteEntry(Caller caller, String agentId, String key, Expected expected) implements Command<Tally> {}
