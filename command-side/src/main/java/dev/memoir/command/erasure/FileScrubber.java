package dev.memoir.command.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.command.runtime.saga.SagaGateway;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Removes erased data from the files of the read stores and the vault.
 *
 * @param vault scrubs the vault's files, and returns whether it could
 */
record FileScrubber(BooleanSupplier vault) {

    static final Duration PAUSE = Duration.ofSeconds(1);

    /** False if it has to be tried again, as during a rebuild or a backup. */
    boolean done(Caller caller, SagaGateway gateway) {
        return gateway.ask(new ScrubReadStores(caller)).done() && vault.getAsBoolean();
    }
}
