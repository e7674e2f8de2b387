package dev.memoir.query.owner;

import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
        // The first clause is redundant, but lets a store pass over most rows with one lookup.
        return Optional.of(Clause.all(
                Clause.hasAny(
                        pending.stream().flatMap(each -> each.terms.stream()).map(Term::new)),
                new Clause.Any(pending.stream().map(PendingErasure::targeted).toList())));
    }

    public static Clause rowsOf(String tenant) {
        return Clause.all(Clause.has(KIND), Clause.inTenant(tenant));
    }

    private Clause targeted() {
        List<Clause> parts =
                new ArrayList<>(List.of(Clause.hasAny(terms.stream().map(Term::new))));
        within.forEach(term -> parts.add(Clause.has(new Term(term))));
        if (upTo != null) {
            parts.add(Clause.any(Clause.atMost(Measure.CREATED, upTo), Clause.atMost(Measure.FROM, upTo)));
        }
        return new Clause.All(parts);
    }
}
