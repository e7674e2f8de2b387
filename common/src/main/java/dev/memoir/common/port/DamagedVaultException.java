package dev.memoir.common.port;

import org.jspecify.annotations.Nullable;

/** The vault and the log do not belong together. Nothing that needs the envelope may go on. */
public final class DamagedVaultException extends RuntimeException {

    public DamagedVaultException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
