package dev.memoir.command.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.command.runtime.saga.SagaGateway;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Removes the old bytes of erased data from files: first from the read stores, and then from the log's database. */
record FileScrubber(BooleanSupplier scrubDatabase) {

    static final Duration PAUSE = Duration.ofSeconds(1);

    /** Returns false if it has to be tried again, as during a rebuild or a backup. */
    boolean tryScrub(Caller caller, SagaGateway gateway) {
        return gateway.ask(new ScrubReadStores(caller)).done() && scrubDatabase.getAsBoolean();
    }
}
