package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;

/** Starts to restore a job's sources and to remove what it made. The job must have ended. Asking again changes nothing. */
public record UndoCompaction(Caller caller, String job) implements Command<Tally> {}
