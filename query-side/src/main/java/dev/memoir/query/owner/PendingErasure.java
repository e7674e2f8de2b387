package dev.memoir.query.owner;

import static java.util.Objects.requireNonNull;

import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The body of a row that hides what an erasure has yet to reach. The row goes with the erasure's own content key, after
 * all that it hides.
 *
 * @param terms the hashes of the terms, one of which each targeted row has
 * @param within the hashes of the terms that it must have as well, if the erasure was asked for with a bound key
 * @param upTo if given, what was created after this time, in microseconds, is not targeted
 */
public record PendingErasure(
        List<String> terms, List<String> within, @Nullable Long upTo) {
    public static final Term KIND = Term.of("kind", "pending erasure");

    /** Selects the rows and index entries of a tenant that no erasure is about to destroy. */
    public static Clause notHidden(String tenant, Views views) {
        return hiddenIn(tenant, views).map(Clause::not).orElse(Clause.EVERYTHING);
    }

    /** Selects those that an erasure is about to destroy. It is empty while none is pending. */
    public static Optional<Clause> hiddenIn(String tenant, Views views) {
        List<PendingErasure> pending = views.of(RowKind.ERASURE).all(rowsOf(tenant), PendingErasure.class);
        if (pending.isEmpty()) {
            return Optional.empty();
        }
        Collection<List<PendingErasure>> alike = pending.stream()
                .collect(Collectors.groupingBy(each -> List.of(each.within, each.upTo == null)))
                .values();
        return Optional.of(
                new Clause.Any(alike.stream().map(PendingErasure::targetedBy).toList()));
    }

    public static Clause rowsOf(String tenant) {
        return Clause.all(Clause.has(KIND), Clause.inTenant(tenant));
    }

    /** One clause for erasures that have the same {@code within}, and all or none of which have a time. */
    private static Clause targetedBy(List<PendingErasure> alike) {
        List<Clause> parts = new ArrayList<>();
        parts.add(Clause.hasAny(alike.stream().flatMap(PendingErasure::targetTerms)));
        alike.get(0).within.forEach(term -> parts.add(Clause.has(new Term(term))));
        alike.stream()
                .map(PendingErasure::upTo)
                .filter(Objects::nonNull)
                .min(Long::compare)
                .ifPresent(earliest -> {
                    // Only the few rows that are newer than some erasure have to be compared with each one's time.
                    Clause newer = Clause.all(
                            Clause.atLeast(Measure.CREATED, earliest + 1),
                            new Clause.Any(alike.stream()
                                    .map(PendingErasure::targetedInTime)
                                    .toList()));
                    parts.add(Clause.any(Clause.atMost(Measure.CREATED, earliest), newer));
                });
        return new Clause.All(parts);
    }

    private Clause targetedInTime() {
        long time = requireNonNull(upTo);
        return Clause.all(
                Clause.hasAny(targetTerms()),
                Clause.any(Clause.atMost(Measure.CREATED, time), Clause.atMost(Measure.FROM, time)));
    }

    private Stream<Term> targetTerms() {
        return terms.stream().map(Term::new);
    }
}
