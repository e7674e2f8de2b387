package dev.memoir.command.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.compaction.FindWindow;
import dev.memoir.api.compaction.Window;
import dev.memoir.api.compaction.Window.Candidate;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What merges within one window.
 *
 * @param duplicates each newest first, which is the one that survives
 * @param related each oldest first. A survivor stands for its duplicates here
 */
record MergePlan(List<List<Candidate>> duplicates, List<List<Candidate>> related) {

    /** The term on the scale that all models share. Under the default model it is a cosine of 0.7. */
    private static final double CLOSELY_RELATED = 0.86;

    static FindWindow query(
            Caller caller, String collection, CompactionConfig.Strategy strategy, Instant createdUpTo, long cursor) {
        return new FindWindow(
                caller,
                collection,
                createdUpTo,
                cursor,
                strategy == CompactionConfig.Strategy.SUMMARIZE ? CLOSELY_RELATED : null);
    }

    static MergePlan of(Window window) {
        List<List<Candidate>> duplicates = DuplicateGroup.among(window.candidates());
        Set<String> archived = duplicates.stream()
                .flatMap(group -> group.stream().skip(1))
                .map(Candidate::stream)
                .collect(Collectors.toSet());
        return new MergePlan(duplicates, RelatedGroup.among(window.candidates(), archived));
    }
}
