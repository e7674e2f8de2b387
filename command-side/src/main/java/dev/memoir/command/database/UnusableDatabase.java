package dev.memoir.command.database;

import org.jspecify.annotations.Nullable;

/** The server cannot start on this database. The message says why and what to do, and is meant for the operator. */
public final class UnusableDatabase extends RuntimeException {

    public UnusableDatabase(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
