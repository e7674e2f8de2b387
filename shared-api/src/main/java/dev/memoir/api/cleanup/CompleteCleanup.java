package dev.memoir.api.cleanup;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Records that a deleted owner holds nothing any more. Repeating it logs nothing. */
public record CompleteCleanup(Caller caller, String owner) implements Command<Tally> {}
