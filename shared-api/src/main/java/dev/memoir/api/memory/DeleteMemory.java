package dev.memoir.api.memory;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Tally;

public record DeleteMemory(Caller caller, String memoryId, Expected expected) implements Command<Tally> {}
