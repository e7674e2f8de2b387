package dev.memoir.client.error;

import org.jspecify.annotations.Nullable;

/** No whole reply arrived. A write may have been made. */
public class NetworkException extends MemoirException {

    public NetworkException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
