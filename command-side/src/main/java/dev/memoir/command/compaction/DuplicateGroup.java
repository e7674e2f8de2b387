package dev.memoir.command.compaction;

import dev.memoir.api.compaction.MergeBoundary;
import dev.memoir.api.compaction.Window.Candidate;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.value.Limits;
import dev.memoir.common.text.NormalizedText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A group of memories that say the same. Their words decide, as a cosine cannot tell "5 mg" from "50 mg". */
final class DuplicateGroup {
    private final List<Candidate> members = new ArrayList<>();
    private final Set<NormalizedText> wordings = new HashSet<>();
    private final Set<String> tags = new HashSet<>();

    private DuplicateGroup() {}

    /** @param candidates oldest first */
    static List<List<Candidate>> among(List<Candidate> candidates) {
        Map<List<List<String>>, List<DuplicateGroup>> byBoundariesAndWords = new LinkedHashMap<>();
        for (int i = candidates.size() - 1; i >= 0; i--) {
            Candidate candidate = candidates.get(i);
            if (isOriginal(candidate.memory())) {
                NormalizedText wording = NormalizedText.of(candidate.memory().content());
                List<DuplicateGroup> sets = byBoundariesAndWords.computeIfAbsent(
                        List.of(MergeBoundary.valuesOf(candidate.memory()), wording.bag()), key -> new ArrayList<>());
                groupFor(sets, wording, candidate.memory()).add(candidate, wording);
            }
        }
        return byBoundariesAndWords.values().stream()
                .flatMap(List::stream)
                .map(set -> set.members)
                .filter(set -> set.size() > 1)
                .toList();
    }

    /** A summary's text changes with its sources, so it must not replace a duplicate. */
    private static boolean isOriginal(MemoryView memory) {
        return memory.sources().isEmpty();
    }

    private static DuplicateGroup groupFor(List<DuplicateGroup> sets, NormalizedText wording, MemoryView memory) {
        return sets.stream()
                .filter(set -> set.allSay(wording) && set.hasRoomForTagsOf(memory))
                .findFirst()
                .orElseGet(() -> {
                    sets.add(new DuplicateGroup());
                    return sets.get(sets.size() - 1);
                });
    }

    private boolean allSay(NormalizedText wording) {
        return wordings.stream().allMatch(wording::saysTheSameAs);
    }

    private boolean hasRoomForTagsOf(MemoryView memory) {
        return tags.size()
                        + memory.tags().stream()
                                .filter(tag -> !tags.contains(tag))
                                .count()
                <= Limits.TAGS;
    }

    private void add(Candidate candidate, NormalizedText wording) {
        members.add(candidate);
        wordings.add(wording);
        tags.addAll(candidate.memory().tags());
    }
}
