package dev.memoir.common.runtime;

/** The server cannot start with a setting as it is. The message names it, and is meant for the operator. */
public final class InvalidSettingException extends RuntimeException {
    public InvalidSettingException(String message) {
        super(message);
    }
}
