package dev.memoir.query.runtime.generation;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The generations that are open on a node, at one moment.
 *
 * @param current answers reads
 * @param handover of the one that is being filled
 * @param retired those that queries under way, or other nodes, may still be reading
 */
record OpenGenerations(Generation current, @Nullable GenerationSwitch handover, List<Retired> retired) {
    /** @param readUntil when the last other node will have stopped starting reads on it */
    record Retired(Generation generation, Instant readUntil) {}

    Optional<Generation> successor() {
        return Optional.ofNullable(handover).map(GenerationSwitch::successor);
    }

    List<Generation> all() {
        return Stream.of(
                        Stream.of(current),
                        successor().stream(),
                        retired.stream().map(Retired::generation))
                .flatMap(each -> each)
                .toList();
    }

    /** Those that a read may start on, now or soon, on this node or another. */
    List<Generation> readable(InstantSource clock) {
        List<Generation> readable = new ArrayList<>(List.of(current));
        if (handover != null && handover.awaited()) {
            readable.add(handover.successor());
        }
        retired.stream()
                .filter(each -> each.readUntil().isAfter(clock.instant()))
                .forEach(each -> readable.add(each.generation()));
        return readable;
    }

    /** One that was being filled is given up. */
    OpenGenerations filling(GenerationSwitch next, Instant now) {
        return new OpenGenerations(
                current,
                next,
                successor().map(overtaken -> retiring(overtaken, now)).orElse(retired));
    }

    OpenGenerations switched(Instant readUntil) {
        return new OpenGenerations(successor().orElseThrow(), null, retiring(current, readUntil));
    }

    OpenGenerations without(Retired closed) {
        return new OpenGenerations(
                current,
                handover,
                retired.stream().filter(each -> !each.equals(closed)).toList());
    }

    private List<Retired> retiring(Generation generation, Instant readUntil) {
        return Stream.concat(retired.stream(), Stream.of(new Retired(generation, readUntil)))
                .toList();
    }
}
