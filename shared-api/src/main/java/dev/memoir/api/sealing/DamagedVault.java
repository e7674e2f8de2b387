package dev.memoir.api.sealing;

import org.jspecify.annotations.Nullable;

/** The vault and the log do not belong together. Nothing that needs the envelope may go on. */
public final class DamagedVault extends RuntimeException {

    public DamagedVault(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
