package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Deletes a record for good. */
public record DeleteRecord(Caller caller, StoreName store, String recordId) implements Command<Tally> {}
