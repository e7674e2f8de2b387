package dev.memoir.command.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.command.runtime.saga.SagaGateway;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Clears the files of what has been erased.
 *
 * @param vault clears the vault's, and says whether it could
 */
record FileScrubber(BooleanSupplier vault) {

    static final Duration PAUSE = Duration.ofSeconds(1);

    /** False if it has to be tried again, as during a rebuild or a backup. */
    boolean done(Caller caller, SagaGateway gateway) {
        return gateway.ask(new ScrubReadStores(caller)).done() && vault.getAsBoolean();
    }
}
