package dev.memoir.api.cleanup;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Gives some remains their fate, and counts them. It leaves out what has changed since, so it is safe to repeat. */
public record SettleRemains(Caller caller, Deletion deletion, Remains remains) implements Command<Tally> {}
