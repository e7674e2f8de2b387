package dev.memoir.query.recall.signals;

import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Term;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Selects a sample of any scope's short memories with one term. A hash of the text decides whether a memory is in the
 * half, the quarter, and so on, so every store and every rebuild gives the same sample.
 */
public final class Samples {

    /** A sample has between this many entries and twice as many, if all memories are short. */
    public static final int SIZE = 48;

    /** In characters. It bounds the number of vectors that reading a sample takes. */
    private static final int LONGEST = 1000;

    private Samples() {}

    /** Empty for a scope that is not much larger than a sample. */
    public static Optional<Clause> of(long scopeSize) {
        int halvings = Long.SIZE - 1 - Long.numberOfLeadingZeros(scopeSize / SIZE);
        return halvings < 1 ? Optional.empty() : Optional.of(Clause.has(term(halvings)));
    }

    static void add(String content, IndexedFields.Builder fields) {
        if (content.length() <= LONGEST) {
            int halvings = Long.numberOfTrailingZeros(Term.of(content).number());
            IntStream.rangeClosed(1, halvings).mapToObj(Samples::term).forEach(fields::with);
        }
    }

    private static Term term(int halvings) {
        return Term.of("sample", Integer.toString(halvings));
    }
}
