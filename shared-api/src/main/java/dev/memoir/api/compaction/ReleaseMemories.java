package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import java.util.List;

/**
 * One step of an undo. It brings back those of the memories that the job still has archived, and counts them. If there
 * are none, the undo is complete.
 */
public record ReleaseMemories(Caller caller, String job, List<String> streams) implements Command<Tally> {}
