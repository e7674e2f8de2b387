package dev.memoir.query.port.store;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A condition on {@link IndexedFields}. Every filter in the API is translated into these few forms in one place, so
 * that a filter means the same in every store.
 */
public sealed interface Clause {

    Clause EVERYTHING = new All(List.of());
    Clause NOTHING = new Any(List.of());

    /** Holds if every part does, and so if there is none. */
    record All(List<Clause> parts) implements Clause {}

    /** Holds if some part does, and so never if there is none. */
    record Any(List<Clause> parts) implements Clause {}

    record Not(Clause part) implements Clause {}

    record InTenant(String tenant) implements Clause {}

    /** Holds if the row has one of the terms, or more. */
    record Has(Set<Term> terms) implements Clause {}

    /** Holds if the row has the measure, which is an indexed one, between the bounds, inclusive. */
    record Within(Measure measure, long least, long most) implements Clause {}

    /** Holds if some quantity of that name is between the bounds, inclusive. A bound may be infinite. */
    record Compares(Term name, double least, double most) implements Clause {}

    /** The parts that must all hold, however deeply they are nested, in order. */
    static Stream<Clause> conjuncts(Clause clause) {
        return clause instanceof All all ? all.parts().stream().flatMap(Clause::conjuncts) : Stream.of(clause);
    }

    /** Stores try the parts in order, so the most selective comes first. */
    static Clause all(Clause... parts) {
        return new All(List.of(parts));
    }

    static Clause any(Clause... parts) {
        return new Any(List.of(parts));
    }

    static Clause not(Clause part) {
        return new Not(part);
    }

    static Clause inTenant(String tenant) {
        return new InTenant(tenant);
    }

    static Clause has(Term term) {
        return new Has(Set.of(term));
    }

    static Clause hasAny(Stream<Term> terms) {
        return new Has(terms.collect(Collectors.toUnmodifiableSet()));
    }

    static Clause atLeast(Measure measure, long least) {
        return new Within(measure, least, Long.MAX_VALUE);
    }

    static Clause atMost(Measure measure, long most) {
        return new Within(measure, Long.MIN_VALUE, most);
    }
}
