package dev.memoir.command.runtime.database;

import org.jspecify.annotations.Nullable;

/** The server cannot start on this database. The message says why and what to do, and is meant for the operator. */
public final class UnusableDatabaseException extends RuntimeException {

    public UnusableDatabaseException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
