package dev.memoir.client.error;

import org.jspecify.annotations.Nullable;

/** The base of all failures that come from the server or from the way to it. */
public class MemoirException extends RuntimeException {

    public MemoirException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
