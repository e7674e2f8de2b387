package dev.memoir.server.story;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/** One command. The numbers choose among whatever exists when it is played, so any list of steps is a valid story. */
record Step(Kind kind, int first, int second) {
    enum Kind {
        STORE(8),
        SUPERSEDE(1),
        EDIT(3),
        MOVE(2),
        ARCHIVE(2),
        DELETE(3),
        RESTORE(4),
        CREATE_COLLECTION(3),
        DELETE_COLLECTION(3),
        PUT_ENTRY(5),
        DELETE_ENTRY(2),
        DELETE_AGENT(2);

        private final int weight;

        Kind(int weight) {
            this.weight = weight;
        }
    }

    static Arbitrary<Step> any() {
        Arbitrary<Kind> kinds = Arbitraries.frequency(Stream.of(Kind.values())
                .map(kind -> Tuple.of(kind.weight, kind))
                .toList());
        Arbitrary<Integer> choices =
                Arbitraries.of(IntStream.range(0, 60).boxed().toList());
        return Combinators.combine(kinds, choices, choices).as(Step::new);
    }
}
