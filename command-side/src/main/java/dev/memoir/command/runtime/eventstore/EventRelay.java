package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.database.NotificationTopic;
import dev.memoir.common.port.EventLog;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.axonframework.common.AxonThreadFactory;
import org.axonframework.eventhandling.DomainEventMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves committed events from the local event table to the remote event store, in order and exactly once. It has its
 * own thread because, inside a unit of work, Axon would delay the append until after the rows were deleted.
 */
final class EventRelay implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EventRelay.class);
    private static final int FLUSH_TIMEOUT_SECONDS = 5;
    private static final int REFUSALS_BEFORE_DIVIDING = 3;

    private final StagingEventStorageEngine engine;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(new AxonThreadFactory("log-relay"));
    private final AtomicBoolean woken = new AtomicBoolean();

    /** How often the oldest staged command, being larger than a batch, has failed. Only the relay's thread uses it. */
    private int refusals;

    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
    EventRelay(StagingEventStorageEngine engine) {
        this.engine = engine;
        engine.database().notifier(NotificationTopic.LOG).listen(this::wake);
        thread.scheduleWithFixedDelay(this::poll, 0, 1, TimeUnit.SECONDS);
    }

    private void wake() {
        if (!thread.isShutdown() && woken.compareAndSet(false, true)) {
            thread.execute(this::attempt);
        }
    }

    /** Returns once the remote store has every event that was committed before the call. */
    void flush() {
        // A thread that holds the write lock would wait for itself.
        long staged =
                engine.database().writing() ? EventLog.START : engine.staged().head();
        if (staged == EventLog.START) {
            return;
        }
        Future<?> moved = thread.submit(() -> moveUpTo(staged));
        try {
            moved.get(FLUSH_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw engine.remote().unavailable();
        } catch (ExecutionException | TimeoutException e) {
            moved.cancel(false);
            throw Refusal.behind(e).orElseGet(engine.remote()::unavailable);
        }
    }

    /** Notices a loss of events, and its repair, on a node that is idle too. */
    private void poll() {
        try {
            engine.checkpoint().verify();
        } catch (RuntimeException e) {
            LOG.debug("The remote store is not usable", e);
        }
        attempt();
    }

    private void attempt() {
        woken.set(false);
        try {
            moveUpTo(engine.staged().head());
        } catch (RuntimeException e) {
            LOG.warn("Some events wait in the vault for now: {}", e.getMessage());
        }
    }

    /** Each batch commits by itself, so a long backlog neither keeps the write lock nor starts again after a failure. */
    private void moveUpTo(long position) {
        while (!thread.isShutdown() && isStagedUpTo(position)) {
            engine.database().write(this::moveBatch);
        }
    }

    private boolean isStagedUpTo(long position) {
        return position != EventLog.START
                && engine.database()
                        .first("SELECT 1 FROM event WHERE log_position <= ? LIMIT 1", row -> true, position)
                        .isPresent();
    }

    private void moveBatch() {
        RelayBatch batch = RelayBatch.take(
                engine.staged().readEvents(engine.createTailToken(), false).iterator(),
                engine.serializer(),
                engine.remote(),
                refusals >= REFUSALS_BEFORE_DIVIDING);
        List<DomainEventMessage<?>> events = batch.events();
        if (events.isEmpty()) {
            return;
        }
        engine.checkpoint().verify();
        // A relay that crashed between the append and its commit has left rows that the remote store already has.
        List<DomainEventMessage<?>> missing = events.stream()
                .dropWhile(event -> engine.remote().contains(event.getAggregateIdentifier(), event.getSequenceNumber()))
                .toList();
        if (!missing.isEmpty()) {
            send(missing, batch.bytes());
        }
        engine.checkpoint().advanceTo(events.get(events.size() - 1));
        engine.database().update("DELETE FROM event WHERE log_position <= ?", batch.lastPosition());
        if (batch.endsCommand()) {
            refusals = 0;
        }
    }

    private void send(List<DomainEventMessage<?>> events, long bytes) {
        try {
            engine.remote().call(store -> {
                store.publish(events);
                return true;
            });
        } catch (Refusal.Unavailable failed) {
            // The store answered a moment ago, so its real limit may be lower than this node was told.
            if (bytes > RelayBatch.MAX_BYTES && ++refusals == REFUSALS_BEFORE_DIVIDING) {
                LOG.warn(
                        "{} does not take the {} bytes of one command's events, so they are sent in parts. Raise its max-message-size",
                        engine.remote().name(),
                        bytes);
            }
            throw failed;
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
