package dev.memoir.server.startup;

import org.jspecify.annotations.Nullable;

/** Something that the operator can mend. The message says how, and needs no stack trace. */
public final class StartupException extends RuntimeException {

    StartupException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
