package dev.memoir.command.runtime.database;

import static java.util.Objects.requireNonNull;

import dev.memoir.common.runtime.RoundRobinQueue;
import java.sql.SQLException;
import java.time.Duration;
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
 * The transactions that write through one connection, one at a time, with tenants taking turns. One that has
 * done its work leaves the {@link CommitGroup} open if another is waiting, and the last one commits for all.
 */
final class WriteQueue {

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    /** A transaction's use of the connection. */
    record Turn(CommitGroup group, CommitGroup.Mark start) {}

    /**
     * @param work null if only the waiting thread itself can do it
     * @param called completes with true to give that thread the connection, or with false once another has done its work
     */
    private record Waiter(String tenant, @Nullable Consumer<Turn> work, CompletableFuture<Boolean> called) {}

    private final DatabaseBackend backend;
    private final SqlFailureTranslator failures;
    private final Consumer<NotificationTopic> listeners;
    private final RoundRobinQueue<String, Waiter> waiting = new RoundRobinQueue<>();
    private final AtomicLong failedAttempts = new AtomicLong();
    private boolean taken;

    /** Used only by the thread that has the connection. */
    private @Nullable CommitGroup open;

    WriteQueue(DatabaseBackend backend, SqlFailureTranslator failures, Consumer<NotificationTopic> listeners) {
        this.backend = backend;
        this.failures = failures;
        this.listeners = listeners;
    }

    /** Waits for the connection and for the tenant's lock. Unless this throws, the caller must {@link #leave}. */
    Turn enter(String tenant) {
        long failedBefore = failedAttempts.get();
        awaitConnection(tenant, null);
        return admit(tenant, failedBefore);
    }

    /**
     * Has a transaction's work done by this thread, or by the one that has the connection. That is much faster than
     * waking each waiting thread in turn, since the connection is idle until a thread gets a core.
     *
     * @param work must not throw, and must not depend on its thread
     */
    void execute(String tenant, Consumer<Turn> work) {
        long failedBefore = failedAttempts.get();
        if (!awaitConnection(tenant, work)) {
            return;
        }
        Turn own = admit(tenant, failedBefore);
        try {
            work.accept(own);
            workForOthers(own.group());
        } finally {
            leave();
        }
    }

    private Turn admit(String tenant, long failedBefore) {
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

    private void workForOthers(CommitGroup group) {
        while (group.hasRoom() && !Thread.currentThread().isInterrupted()) {
            Waiter next = takeIfItsWorkCanMove();
            if (next == null) {
                return;
            }
            Optional<CommitGroup.Mark> start = tryToAdmit(next.tenant(), group);
            if (start.isEmpty()) {
                putBack(next);
                commit();
                return;
            }
            group.whenEnded(() -> next.called().complete(false));
            requireNonNull(next.work()).accept(new Turn(group, start.get()));
        }
    }

    private static Optional<CommitGroup.Mark> tryToAdmit(String tenant, CommitGroup group) {
        try {
            return group.admit(tenant);
        } catch (SQLException | RuntimeException | Error e) {
            group.fail(e);
            return Optional.empty();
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
        awaitConnection(WriteQueues.NO_TENANT, null);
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

    private synchronized @Nullable Waiter takeIfItsWorkCanMove() {
        Waiter next = waiting.peek();
        return next == null || next.work() == null ? null : waiting.poll();
    }

    private synchronized void putBack(Waiter waiter) {
        waiting.putFirst(waiter.tenant(), waiter);
    }

    private synchronized boolean handOver() {
        Waiter next = waiting.poll();
        return next != null && next.called().complete(true);
    }

    /** Returns false if another thread has done the work, and its group has ended. */
    private boolean awaitConnection(String tenant, @Nullable Consumer<Turn> work) {
        Waiter waiter = new Waiter(tenant, work, new CompletableFuture<>());
        synchronized (this) {
            if (!taken) {
                taken = true;
                return true;
            }
            waiting.add(tenant, waiter);
        }
        try {
            return waiter.called().get(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return giveUp(waiter);
        } catch (TimeoutException | ExecutionException e) {
            return giveUp(waiter);
        }
    }

    /** A waiter that has left the queue is being served, and must see that through. */
    private boolean giveUp(Waiter waiter) {
        synchronized (this) {
            if (waiting.remove(waiter.tenant(), waiter)) {
                throw SqlFailureTranslator.unavailable();
            }
        }
        return waiter.called().join();
    }
}
