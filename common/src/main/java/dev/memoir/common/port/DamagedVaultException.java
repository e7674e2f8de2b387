package dev.memoir.common.port;

import org.jspecify.annotations.Nullable;

/** A content key is missing or does not fit its sealed value. Processing must stop, not skip the event. */
public final class DamagedVaultException extends RuntimeException {

    public DamagedVaultException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
