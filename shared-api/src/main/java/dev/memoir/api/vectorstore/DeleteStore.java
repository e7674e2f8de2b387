package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Deletes a store and its records for good, and frees its name. */
public record DeleteStore(Caller caller, StoreName store) implements Command<Tally> {}
