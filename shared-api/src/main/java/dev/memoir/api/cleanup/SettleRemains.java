package dev.memoir.api.cleanup;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Deletes or moves what a deleted owner held. It skips items that have changed, so it is safe to repeat. */
public record SettleRemains(Caller caller, Deletion deletion, Remains remains) implements Command<Tally> {}
