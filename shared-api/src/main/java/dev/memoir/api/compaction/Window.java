package dev.memoir.api.compaction;

import dev.memoir.api.memory.MemoryView;
import java.util.List;

/**
 * A batch of memories that a compaction job compares with each other in one step.
 *
 * @param candidates oldest first
 * @param next the cursor of the following window, or {@link #END}
 * @param crowded whether all candidates have the same words, and more with those words may remain at this cursor
 * @param total how many memories all windows have together; given with the first window only
 */
public record Window(List<Candidate> candidates, long next, boolean crowded, long total) {
    public static final long FIRST = -1;
    public static final long END = Long.MAX_VALUE;

    /** @param close the indexes of the related candidates that no {@link MergeBoundary} separates, nearest first */
    public record Candidate(String stream, MemoryView memory, List<Integer> close) {}
}
