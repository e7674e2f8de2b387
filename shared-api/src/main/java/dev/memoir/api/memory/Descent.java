package dev.memoir.api.memory;

import java.util.List;
import java.util.stream.Stream;

/**
 * Which other memories a version was made from: those that a summary stands for, or the duplicates that gave a survivor
 * tags or its confidence. Such a version is sealed under a key of its own, so that it can be erased with any of them.
 *
 * @param sources the streams that it was made from directly
 * @param ancestors those, and all that they were made from in turn
 * @param ownVersion the last version of a survivor that owed nothing to others; 0 for a summary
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
