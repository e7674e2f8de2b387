package dev.memoir.command.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.common.port.EventLog;
import java.time.Duration;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Removes the old bytes of erased data from files: first from the read stores, and then from the log's database. One
 * scrub runs at a time, and serves every erasure that had destroyed its keys when it began.
 */
final class FileScrubber {
    static final Duration PAUSE = Duration.ofSeconds(1);

    private final LongSupplier logPosition;
    private final BooleanSupplier scrubDatabase;
    private final Lock scrubbing = new ReentrantLock(true);
    private volatile long scrubbedUpTo = EventLog.START;

    FileScrubber(LongSupplier logPosition, BooleanSupplier scrubDatabase) {
        this.logPosition = logPosition;
        this.scrubDatabase = scrubDatabase;
    }

    long logPosition() {
        return logPosition.getAsLong();
    }

    /** Returns false if it has to be tried again, as during a rebuild or a backup. */
    boolean tryScrubUpTo(long position, Caller caller, SagaGateway gateway) {
        if (position <= scrubbedUpTo) {
            return true;
        }
        scrubbing.lock();
        try {
            return position <= scrubbedUpTo || scrub(caller, gateway);
        } finally {
            scrubbing.unlock();
        }
    }

    private boolean scrub(Caller caller, SagaGateway gateway) {
        long head = logPosition();
        gateway.catchUp(caller);
        boolean done = gateway.ask(new ScrubReadStores(caller, head)).done() && scrubDatabase.getAsBoolean();
        if (done) {
            scrubbedUpTo = head;
        }
        return done;
    }
}
