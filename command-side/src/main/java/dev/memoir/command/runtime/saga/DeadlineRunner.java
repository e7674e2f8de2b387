package dev.memoir.command.runtime.saga;

import dev.memoir.api.refusal.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.axonframework.common.AxonThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Runs due deadlines in the order of {@link DeadlineTurns}, at most one for each saga at a time, and retries those that fail. */
@Component
final class DeadlineRunner {
    private static final Logger LOG = LoggerFactory.getLogger(DeadlineRunner.class);
    /** More than the steps that can be running, which an embedded server's table still shows as due. */
    private static final int READ_AT_ONCE = 128;

    private static final Duration LONGEST_REST = Duration.ofSeconds(2);
    private static final long POLL_MILLIS = 250;
    private static final int MAX_DOUBLINGS = 6;
    private static final int SHUTDOWN_SECONDS = 1;

    private final DeadlineTable table;
    private final DeadlineDispatcher dispatcher;
    private final DeadlineTurns turns;
    private final Map<String, StoredDeadline> runningBySaga = new ConcurrentHashMap<>();
    private final Semaphore wakeUps = new Semaphore(0);
    private final ExecutorService threads = Executors.newCachedThreadPool(new AxonThreadFactory("saga-deadline"));
    private long renewedAt = System.nanoTime();

    DeadlineRunner(DeadlineTable table, DeadlineDispatcher dispatcher) {
        this.table = table;
        this.dispatcher = dispatcher;
        this.turns = new DeadlineTurns(dispatcher::limitsOf);
    }

    void start() {
        threads.execute(this::watch);
    }

    /** Looks for due deadlines after a delay. A long delay is left to the regular poll. */
    void wakeIn(Duration delay) {
        if (delay.isNegative() || delay.isZero()) {
            wake();
        } else if (delay.toMillis() < POLL_MILLIS) {
            CompletableFuture.delayedExecutor(delay.toNanos(), TimeUnit.NANOSECONDS, Runnable::run)
                    .execute(this::wake);
        }
    }

    private void wake() {
        wakeUps.release();
    }

    private void watch() {
        try {
            while (!threads.isShutdown()) {
                long pause = startDueDeadlines()
                        ? POLL_MILLIS
                        : DeadlineTable.LEASE.dividedBy(5).toMillis();
                if (wakeUps.tryAcquire(pause, TimeUnit.MILLISECONDS)) {
                    wakeUps.drainPermits();
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns whether the database answered. */
    private boolean startDueDeadlines() {
        try {
            do {
                renewLeasesIfDue();
            } while (startNextTurns());
            return true;
        } catch (RuntimeException e) {
            report("Looking for deadlines", e);
            return false;
        }
    }

    private void renewLeasesIfDue() {
        if (System.nanoTime() - renewedAt > DeadlineTable.LEASE.dividedBy(3).toNanos()) {
            table.renew(List.copyOf(runningBySaga.values()));
            renewedAt = System.nanoTime();
        }
    }

    /** Starts a step for each tenant whose turn it is, and returns whether to look again. */
    private boolean startNextTurns() {
        DeadlineTurns.Waiting waiting = turns.waiting(runningBySaga.values());
        boolean started = false;
        List<StoredDeadline> due = table.due(waiting, READ_AT_ONCE);
        for (StoredDeadline deadline : due) {
            if (!waiting.includes(deadline) && tryStart(deadline, turns.restsAfter(deadline, due))) {
                turns.noteStarted(deadline);
                waiting = turns.waiting(runningBySaga.values());
                started = true;
            }
        }
        return started || turns.beginRound(waiting);
    }

    private boolean tryStart(StoredDeadline deadline, boolean rests) {
        if (runningBySaga.containsKey(deadline.sagaId()) || !table.take(deadline)) {
            return false;
        }
        runningBySaga.put(deadline.sagaId(), deadline);
        threads.execute(() -> run(deadline, rests));
        return true;
    }

    private void run(StoredDeadline deadline, boolean rests) {
        try {
            long began = System.nanoTime();
            dispatcher.dispatch(deadline);
            if (rests) {
                LockSupport.parkNanos(Math.min(2 * (System.nanoTime() - began), LONGEST_REST.toNanos()));
            }
        } catch (StaleSagaException e) {
            postpone(deadline, Duration.ZERO, deadline.failures());
        } catch (RuntimeException | Error e) {
            report("The step '" + deadline.name() + "' of the saga " + deadline.sagaType(), e);
            postpone(
                    deadline,
                    Duration.ofSeconds(1L << Math.min(deadline.failures(), MAX_DOUBLINGS)),
                    deadline.failures() + 1);
        } finally {
            runningBySaga.remove(deadline.sagaId());
            wake();
        }
    }

    private void postpone(StoredDeadline deadline, Duration pause, int failures) {
        // A step that shutdown interrupted must still release its lease, and cannot take the write lock while
        // interrupted.
        boolean interrupted = Thread.interrupted();
        try {
            table.postpone(deadline, interrupted ? Duration.ZERO : pause, failures);
        } catch (RuntimeException e) {
            report("Putting a deadline off", e);
            // It is still due, and would be tried again without a pause.
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
    }

    private void report(String what, Throwable failure) {
        if (threads.isShutdown()) {
            return;
        }
        if (failure instanceof Refusal refusal) {
            // A refusal's message may quote what a user wrote.
            LOG.warn("{} was refused with {}, and will be tried again", what, refusal.code());
        } else {
            LOG.warn("{} failed, and will be tried again", what, failure);
        }
    }

    void close() {
        threads.shutdownNow();
        try {
            threads.awaitTermination(SHUTDOWN_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
