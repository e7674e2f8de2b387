package dev.memoir.api.webhook;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Tally;

public record DeleteWebhook(Caller caller, String id, Expected expected) implements Command<Tally> {}
