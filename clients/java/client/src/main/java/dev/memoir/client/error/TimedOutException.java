package dev.memoir.client.error;

import org.jspecify.annotations.Nullable;

/** The server was silent for too long, or a job outlasted the wait for it. */
public final class TimedOutException extends NetworkException {

    public TimedOutException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
