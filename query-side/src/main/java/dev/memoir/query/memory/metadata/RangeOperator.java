package dev.memoir.query.memory.metadata;

import dev.memoir.api.value.Micros;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Term;
import java.math.BigDecimal;
import java.time.Instant;

/** The operators that order: {@code $gt}, {@code $gte}, {@code $lt} and {@code $lte}. */
record RangeOperator(boolean above, boolean orEqual) {

    Clause with(MetadataPath path, Instant bound) {
        return on(path.time(), (double) Micros.of(bound));
    }

    Clause with(MetadataPath path, BigDecimal bound) {
        double rounded = MetadataPath.finite(bound);
        if (Math.abs(rounded) < MetadataPath.EXACT_IN_DOUBLES) {
            return on(path.number(), rounded);
        }
        double remainder = MetadataPath.remainderOf(bound);
        // A remainder of 0 is not stored, so where 0 would pass, ask instead that no stored remainder fails.
        boolean zeroPasses = remainder == 0 ? orEqual : above == (remainder < 0);
        Clause byRemainder = zeroPasses
                ? Clause.not(new RangeOperator(!above, !orEqual).on(path.remainder(), remainder))
                : on(path.remainder(), remainder);
        return Clause.any(
                new RangeOperator(above, false).on(path.number(), rounded),
                Clause.all(new Clause.Compares(path.number(), rounded, rounded), byRemainder));
    }

    private Clause on(Term name, double bound) {
        return above
                ? new Clause.Compares(name, orEqual ? bound : Math.nextUp(bound), Double.POSITIVE_INFINITY)
                : new Clause.Compares(name, Double.NEGATIVE_INFINITY, orEqual ? bound : Math.nextDown(bound));
    }
}
