package dev.memoir.server.runtime.input;

import org.jspecify.annotations.Nullable;

/** A value that callers send as a string or as a number, such as an id or a time. A number keeps its digits. */
public record TextOrNumber(String text) {

    public static @Nullable String textOf(@Nullable TextOrNumber value) {
        return value == null ? null : value.text;
    }
}
