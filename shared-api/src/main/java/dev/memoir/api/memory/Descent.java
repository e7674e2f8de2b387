package dev.memoir.api.memory;

import java.util.List;
import java.util.stream.Stream;

/**
 * The memories that a derived version was made from. For a summary or a fact these are its sources. For the survivor of a merge
 * they are the duplicates that gave it tags or its confidence.
 *
 * @param sources the streams that it was made from directly
 * @param ancestors those, and all that they were made from in turn
 * @param ownVersion the survivor's last version that took nothing from a duplicate; 0 for a summary or a fact
 */
public record Descent(List<String> sources, List<String> ancestors, long ownVersion) {
    public boolean summary() {
        return ownVersion == 0;
    }

    public Descent and(Descent more) {
        return new Descent(union(sources, more.sources), union(ancestors, more.ancestors), ownVersion);
    }

    private static List<String> union(List<String> some, List<String> others) {
        return Stream.concat(some.stream(), others.stream()).distinct().toList();
    }
}
