package dev.memoir.api.status;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Begins a new generation of the read stores, unless one is being filled already. Only the root key may. */
public record RebuildReadStores(Caller caller) implements Command<Tally> {}
