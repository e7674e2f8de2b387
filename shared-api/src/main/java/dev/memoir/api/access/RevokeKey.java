package dev.memoir.api.access;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

public record RevokeKey(Caller caller, String keyId) implements Command<Tally> {}
