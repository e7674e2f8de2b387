package dev.memoir.server.startup;

import org.jspecify.annotations.Nullable;

/** A failure to start that the operator can fix. The message says how, so no stack trace is printed. */
public final class StartupException extends RuntimeException {

    StartupException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
