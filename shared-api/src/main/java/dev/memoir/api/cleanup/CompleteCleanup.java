package dev.memoir.api.cleanup;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Notes that an owner has no remains. A repeat logs nothing. */
public record CompleteCleanup(Caller caller, String owner) implements Command<Tally> {}
