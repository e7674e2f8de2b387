package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Records that an erasure has left nothing in any store. Repeating it logs nothing. */
public record CompleteErasure(Caller caller, String erasure) implements Command<Tally> {}
