package dev.memoir.api.value;

import org.jspecify.annotations.Nullable;

/**
 * A new value for a field that may be empty. In a partial update, no {@code Change} leaves the field alone, and a
 * {@code Change} to null clears it.
 */
public record Change<T>(@Nullable T value) {

    public static <T> @Nullable T apply(@Nullable Change<T> change, @Nullable T present) {
        return change == null ? present : change.value;
    }

    public static <T> @Nullable T valueOf(@Nullable Change<T> change) {
        return apply(change, null);
    }
}
