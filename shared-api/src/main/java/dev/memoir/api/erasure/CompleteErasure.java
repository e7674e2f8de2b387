package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Notes that nothing is left. A repeat logs nothing. */
public record CompleteErasure(Caller caller, String erasure) implements Command<Tally> {}
