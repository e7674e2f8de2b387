package dev.memoir.query.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The time that a read is about.
 *
 * @param past whether the caller named it. A read of the present sees every open row, whatever the clocks say
 */
public record Moment(Instant time, boolean past) {
    /** @param asOf null for the present */
    public static Moment of(@Nullable Instant asOf, Instant now) {
        return asOf == null ? new Moment(now, false) : new Moment(asOf, true);
    }

    /** Selects the rows that hold at this moment. */
    public Clause holding() {
        return past ? Validity.at(time) : Validity.PRESENT;
    }

    public boolean holds(Facets facets) {
        return past ? Validity.holdsAt(time, facets) : Validity.holdsNow(facets);
    }
}
