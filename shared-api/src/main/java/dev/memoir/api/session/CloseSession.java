package dev.memoir.api.session;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Signs out. The caller is the holder of the session. */
public record CloseSession(Caller caller, String tokenHash) implements Command<Tally> {}
