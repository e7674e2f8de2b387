package dev.memoir.query.runtime.generation;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of the generations that are open on this node.
 *
 * @param current answers reads
 * @param pendingSwitch holds the generation that is being rebuilt, if there is one
 * @param retired were replaced, but running queries or other nodes may still be reading them
 */
record OpenGenerations(Generation current, @Nullable GenerationSwitch pendingSwitch, List<Retired> retired) {
    /** @param readUntil when the last other node will have stopped starting reads on it */
    record Retired(Generation generation, Instant readUntil) {}

    Optional<Generation> successor() {
        return Optional.ofNullable(pendingSwitch).map(GenerationSwitch::successor);
    }

    List<Generation> all() {
        return Stream.of(
                        Stream.of(current),
                        successor().stream(),
                        retired.stream().map(Retired::generation))
                .flatMap(each -> each)
                .toList();
    }

    /** The generations that a read may start on, now or soon, on this node or another. */
    List<Generation> generationsToAwait(InstantSource clock) {
        List<Generation> generationsToAwait = new ArrayList<>(List.of(current));
        if (pendingSwitch != null && pendingSwitch.isAwaitedByWrites()) {
            generationsToAwait.add(pendingSwitch.successor());
        }
        retired.stream()
                .filter(each -> each.readUntil().isAfter(clock.instant()))
                .forEach(each -> generationsToAwait.add(each.generation()));
        return generationsToAwait;
    }

    /** Adds a rebuild. If another was running, its generation is retired unfinished. */
    OpenGenerations filling(GenerationSwitch next, Instant now) {
        return new OpenGenerations(
                current,
                next,
                successor().map(abandoned -> retiring(abandoned, now)).orElse(retired));
    }

    OpenGenerations switched(Instant readUntil) {
        return new OpenGenerations(successor().orElseThrow(), null, retiring(current, readUntil));
    }

    OpenGenerations without(Retired closed) {
        return new OpenGenerations(
                current,
                pendingSwitch,
                retired.stream().filter(each -> !each.equals(closed)).toList());
    }

    private List<Retired> retiring(Generation generation, Instant readUntil) {
        return Stream.concat(retired.stream(), Stream.of(new Retired(generation, readUntil)))
                .toList();
    }
}
