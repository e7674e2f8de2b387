package dev.memoir.api.extraction;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The ids of the facts that a job made, added a source to, and superseded. They are sealed in events, since a caller may
 * have chosen an id.
 */
public record FactChanges(List<String> created, List<String> reinforced, List<String> superseded) {

    public static final FactChanges NONE = new FactChanges(List.of(), List.of(), List.of());

    /** Each list of a job stops growing here, which bounds the job's row and its reply. */
    public static final int MAX_IDS = 5000;

    /** A fact that the job itself made does not also count as reinforced. */
    public FactChanges plus(FactChanges more) {
        List<String> allCreated = union(created, more.created);
        Set<String> own = Set.copyOf(allCreated);
        return new FactChanges(
                allCreated,
                union(
                        reinforced,
                        more.reinforced.stream().filter(id -> !own.contains(id)).toList()),
                union(superseded, more.superseded));
    }

    private static List<String> union(List<String> some, List<String> others) {
        return Stream.concat(some.stream(), others.stream())
                .distinct()
                .limit(MAX_IDS)
                .toList();
    }
}
