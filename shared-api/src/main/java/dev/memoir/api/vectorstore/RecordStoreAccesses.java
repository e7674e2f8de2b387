package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.usage.Access;
import dev.memoir.api.value.Tally;
import java.util.List;

/** Logs a batch of reads of a tenant's stores, as one event. */
public record RecordStoreAccesses(Caller caller, List<Access> accesses) implements Command<Tally> {}
