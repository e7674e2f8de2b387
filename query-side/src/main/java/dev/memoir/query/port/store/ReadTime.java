package dev.memoir.query.port.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The time that a read is about. Unless it is {@code past}, a read sees every open row, whatever the clocks say. */
public record ReadTime(Instant time, boolean past) {
    /** @param asOf null for the present */
    public static ReadTime of(@Nullable Instant asOf, Instant now) {
        return asOf == null ? new ReadTime(now, false) : new ReadTime(asOf, true);
    }

    /** Selects the rows that are valid at this time. */
    public Clause validRows() {
        return past ? Validity.at(time) : Validity.PRESENT;
    }

    public boolean isValid(IndexedFields fields) {
        return past ? Validity.isValidAt(time, fields) : Validity.isValidNow(fields);
    }
}
