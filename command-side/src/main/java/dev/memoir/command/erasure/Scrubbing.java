package dev.memoir.command.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.command.saga.Errands;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Clears the files of what has been erased.
 *
 * @param vault clears the vault's, and says whether it could
 */
record Scrubbing(BooleanSupplier vault) {

    static final Duration PAUSE = Duration.ofSeconds(1);

    /** False if it has to be tried again, as during a rebuild or a backup. */
    boolean done(Caller caller, Errands errands) {
        return errands.ask(new ScrubReadStores(caller)).done() && vault.getAsBoolean();
    }
}
