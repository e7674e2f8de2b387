package dev.memoir.query.port.store;

import dev.memoir.api.value.Micros;
import java.time.Instant;
import java.util.function.UnaryOperator;

/** The interval in which a row is valid. Rows that are no longer valid are kept, so that the past can be read. */
public final class Validity {

    public static final Term OPEN = Term.of("open");

    /** On the last version of something that was deleted, and is kept until it is erased. */
    public static final Term DELETED = Term.of("deleted");

    /** Selects the rows that are valid now. */
    public static final Clause PRESENT = Clause.has(OPEN);

    private Validity() {}

    public static IndexedFields.Builder from(String tenant, Instant start) {
        return IndexedFields.of(tenant).with(OPEN).with(Measure.FROM, start);
    }

    public static UnaryOperator<IndexedFields> until(Instant end) {
        return fields -> fields.edit().without(OPEN).with(Measure.UNTIL, end).build();
    }

    public static boolean isValidNow(IndexedFields fields) {
        return fields.terms().contains(OPEN);
    }

    /** Selects the rows that were valid at a time: from their start, inclusive, to their end, exclusive. */
    static Clause at(Instant time) {
        long micros = Micros.of(time);
        return Clause.all(Clause.atMost(Measure.FROM, micros), Clause.not(Clause.atMost(Measure.UNTIL, micros)));
    }

    static boolean isValidAt(Instant time, IndexedFields fields) {
        long micros = Micros.of(time);
        return fields.measures().getOrDefault(Measure.FROM, Long.MAX_VALUE) <= micros
                && micros < fields.measures().getOrDefault(Measure.UNTIL, Long.MAX_VALUE);
    }
}
