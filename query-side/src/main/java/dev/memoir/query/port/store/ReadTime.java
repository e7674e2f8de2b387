package dev.memoir.query.port.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The time that a read is about.
 *
 * @param past whether the caller named it. A read of the present sees every open row, whatever the clocks say
 */
public record ReadTime(Instant time, boolean past) {
    /** @param asOf null for the present */
    public static ReadTime of(@Nullable Instant asOf, Instant now) {
        return asOf == null ? new ReadTime(now, false) : new ReadTime(asOf, true);
    }

    /** Selects the rows that hold at this moment. */
    public Clause holding() {
        return past ? Validity.at(time) : Validity.PRESENT;
    }

    public boolean holds(IndexedFields facets) {
        return past ? Validity.holdsAt(time, facets) : Validity.holdsNow(facets);
    }
}
