package dev.memoir.command.runtime.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Lets one transaction in the whole cluster write at a time, so that commit order is the order of the log. */
final class WriteLock {

    private static final Duration LONGEST_QUEUE = Duration.ofSeconds(20);

    private final DatabaseBackend backend;
    private final SqlFailureTranslator failures;
    private final Semaphore turn = new Semaphore(1, true);
    private final AtomicLong failedAttempts = new AtomicLong();

    WriteLock(DatabaseBackend backend, SqlFailureTranslator failures) {
        this.backend = backend;
        this.failures = failures;
    }

    /** Waits for its turn, and gives the writer in a new transaction. */
    Connection acquire() {
        long failedBefore = failedAttempts.get();
        awaitTurn();
        if (failedAttempts.get() != failedBefore) {
            // The database failed while this thread waited. Without this, each waiting thread would time out in turn.
            turn.release();
            throw SqlFailureTranslator.unavailable();
        }
        Connection writer = null;
        try {
            writer = backend.writer().getConnection();
            backend.excludeOtherNodes(writer);
            return writer;
        } catch (SQLException | RuntimeException e) {
            failedAttempts.incrementAndGet();
            discard(writer);
            throw failures.translate(e);
        }
    }

    /** Gives back a writer whose transaction has ended. */
    void release(Connection writer) {
        try {
            writer.close();
            turn.release();
        } catch (SQLException e) {
            discard(writer);
        }
    }

    /** Gives back a writer whose state is unknown. Closing it undoes whatever it has not committed. */
    void discard(@Nullable Connection writer) {
        try {
            if (writer != null) {
                backend.writer().evictConnection(writer);
            }
        } finally {
            turn.release();
        }
    }

    private void awaitTurn() {
        try {
            if (!turn.tryAcquire(LONGEST_QUEUE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw SqlFailureTranslator.unavailable();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SqlFailureTranslator.unavailable();
        }
    }
}
