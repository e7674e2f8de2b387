package dev.memoir.command.backup;

import org.jspecify.annotations.Nullable;

/** An archive cannot be restored. The message says why, and is meant for the operator. */
public final class InvalidArchiveException extends RuntimeException {
    InvalidArchiveException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
