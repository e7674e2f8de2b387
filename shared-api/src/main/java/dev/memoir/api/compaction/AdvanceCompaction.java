package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import java.util.List;

/**
 * Carries out the merges of one window and moves the job's cursor, all or nothing. Nothing happens unless the cursor is
 * at {@code from}. A source that has changed since it was read is left out.
 *
 * @param summaries made after the duplicates have merged, so a survivor may be among their sources
 * @param seen the job's total if this is its first window, and how many memories the window had
 */
public record AdvanceCompaction(
        Caller caller,
        String job,
        long from,
        long next,
        List<Merge.Duplicates> duplicates,
        List<Merge.Summary> summaries,
        JobCounts seen)
        implements Command<AdvanceCompaction.Made> {

    /** @param memoryIds of the new summaries */
    public record Made(List<String> memoryIds) {}
}
