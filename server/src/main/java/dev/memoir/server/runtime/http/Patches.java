package dev.memoir.server.runtime.http;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Change;
import org.jspecify.annotations.Nullable;

/** What a null in a PATCH means for a field that always has a value. */
public final class Patches {

    private Patches() {}

    /** The new value of a field that cannot be cleared, or null to leave it alone. */
    public static <T> @Nullable T required(String field, @Nullable Change<T> change) {
        if (change != null && change.value() == null) {
            throw new Refusal.Invalid(field, field + " cannot be null. Leave it out to keep its value");
        }
        return Change.valueOf(change);
    }

    /** The new value of a field that a null empties, or null to leave it alone. */
    public static <T> @Nullable T orEmpty(@Nullable Change<T> change, T empty) {
        return change == null ? null : requireNonNullElse(change.value(), empty);
    }
}
