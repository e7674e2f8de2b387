package dev.memoir.command.compaction;

import dev.memoir.api.compaction.Window.Candidate;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.value.Limits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds groups in which every memory is close to every other, and that make a summary of a useful size. */
final class RelatedGroup {
    private static final int MAX_SOURCES = 12;

    /** About what the default model reads at once. A longer summary would also crowd other memories out of a prompt. */
    private static final int MAX_CHARACTERS = 1000;

    private final List<Candidate> candidates;
    private final SortedSet<Integer> members = new TreeSet<>();

    private RelatedGroup(List<Candidate> candidates, int first) {
        this.candidates = candidates;
        members.add(first);
    }

    /** @param leftOut the streams of candidates that are to join no group */
    static List<List<Candidate>> among(List<Candidate> candidates, Set<String> leftOut) {
        Set<String> taken = new HashSet<>(leftOut);
        List<List<Candidate>> groups = new ArrayList<>();
        for (int first = 0; first < candidates.size(); first++) {
            if (taken.contains(candidates.get(first).stream())) {
                continue;
            }
            RelatedGroup group = new RelatedGroup(candidates, first);
            for (int other : candidates.get(first).close()) {
                if (!taken.contains(candidates.get(other).stream())) {
                    group.offer(other);
                }
            }
            if (group.members.size() > 1) {
                groups.add(group.members.stream().map(candidates::get).toList());
                group.members.forEach(member -> taken.add(candidates.get(member).stream()));
            }
        }
        return groups;
    }

    private void offer(int other) {
        if (members.size() < MAX_SOURCES && staysShortWith(other) && isCloseToAll(other) && hasRoomForTagsOf(other)) {
            members.add(other);
        }
    }

    private boolean isCloseToAll(int other) {
        return candidates.get(other).close().containsAll(members);
    }

    private boolean staysShortWith(int other) {
        return with(other).mapToInt(memory -> memory.content().length()).sum() <= MAX_CHARACTERS;
    }

    private boolean hasRoomForTagsOf(int other) {
        return with(other).flatMap(memory -> memory.tags().stream()).distinct().count() <= Limits.TAGS;
    }

    private Stream<MemoryView> with(int other) {
        return Stream.concat(members.stream(), Stream.of(other))
                .map(candidates::get)
                .map(Candidate::memory);
    }
}
