package dev.memoir.command.runtime.database;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that write through one connection, one at a time and in the order of their arrival. A thread that ends
 * its work leaves the {@link CommitGroup} open if another is waiting, and the last one commits for all.
 */
final class WriteQueue {

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    /** A thread's use of the connection, from {@link #enter} to {@link #leave}. */
    record Turn(CommitGroup group, CommitGroup.Mark start) {}

    private final DatabaseBackend backend;
    private final SqlFailureTranslator failures;
    private final Consumer<NotificationTopic> listeners;
    private final Deque<CompletableFuture<Boolean>> waiting = new ArrayDeque<>();
    private final AtomicLong failedAttempts = new AtomicLong();
    private boolean taken;

    /** Used only by the thread whose turn it is. */
    private @Nullable CommitGroup open;

    WriteQueue(DatabaseBackend backend, SqlFailureTranslator failures, Consumer<NotificationTopic> listeners) {
        this.backend = backend;
        this.failures = failures;
        this.listeners = listeners;
    }

    /** Waits for the connection and for the tenant's lock. Unless this throws, the caller must {@link #leave}. */
    Turn enter(String tenant) {
        long failedBefore = failedAttempts.get();
        awaitTurn();
        if (failedAttempts.get() != failedBefore) {
            // The database failed while this thread waited. Without this, each waiting thread would time out in turn.
            leave();
            throw SqlFailureTranslator.unavailable();
        }
        try {
            Optional<CommitGroup.Mark> start = open == null ? Optional.empty() : open.admit(tenant);
            if (start.isEmpty()) {
                commit();
                open = new CommitGroup(backend);
                start = open.admit(tenant);
            }
            return new Turn(requireNonNull(open), start.orElseThrow());
        } catch (SQLException | RuntimeException | Error e) {
            failedAttempts.incrementAndGet();
            if (open != null) {
                open.fail(e);
            }
            leave();
            throw failures.translate(e);
        }
    }

    void leave() {
        if (open != null && open.hasRoom() && handOver()) {
            return;
        }
        try {
            commit();
        } finally {
            synchronized (this) {
                taken = handOver();
            }
        }
    }

    /** Does some work while this connection has no transaction. */
    <T> T whileIdle(Supplier<T> work) {
        awaitTurn();
        try {
            commit();
            return work.get();
        } finally {
            leave();
        }
    }

    private void commit() {
        CommitGroup group = open;
        open = null;
        if (group != null) {
            group.commit(listeners);
        }
    }

    private synchronized boolean handOver() {
        while (!waiting.isEmpty()) {
            if (waiting.remove().complete(true)) {
                return true;
            }
        }
        return false;
    }

    private void awaitTurn() {
        CompletableFuture<Boolean> turn = new CompletableFuture<>();
        synchronized (this) {
            if (!taken) {
                taken = true;
                return;
            }
            waiting.add(turn);
        }
        try {
            turn.get(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            giveUp(turn);
        } catch (TimeoutException | ExecutionException e) {
            giveUp(turn);
        }
    }

    /** If the turn came at the last moment, this thread must pass it on, or commit for those before it. */
    private void giveUp(CompletableFuture<Boolean> turn) {
        if (!turn.cancel(false)) {
            leave();
        }
        throw SqlFailureTranslator.unavailable();
    }
}
