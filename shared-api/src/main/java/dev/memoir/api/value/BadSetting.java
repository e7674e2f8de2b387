package dev.memoir.api.value;

/** The server cannot start with a setting as it is. The message names it, and is meant for the operator. */
public final class BadSetting extends RuntimeException {
    public BadSetting(String message) {
        super(message);
    }
}
