package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.runtime.database.NotificationTopic;
import dev.memoir.common.port.EventLog;
import java.util.ArrayList;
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

    private final StagingEventStorageEngine engine;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(new AxonThreadFactory("log-relay"));
    private final AtomicBoolean woken = new AtomicBoolean();

    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
    EventRelay(StagingEventStorageEngine engine) {
        this.engine = engine;
        engine.database().notifier(NotificationTopic.LOG).listen(this::wake);
        thread.scheduleWithFixedDelay(this::attempt, 0, 1, TimeUnit.SECONDS);
    }

    private void wake() {
        if (!thread.isShutdown() && woken.compareAndSet(false, true)) {
            thread.execute(this::attempt);
        }
    }

    /** Returns once the remote store has every event that was committed before the call. */
    void flush() {
        // A thread that holds the write lock would wait for itself.
        if (engine.database().writing() || engine.staged().head() == EventLog.START) {
            return;
        }
        Future<?> moved = thread.submit(this::move);
        try {
            moved.get(FLUSH_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw engine.remote().unavailable();
        } catch (ExecutionException | TimeoutException e) {
            moved.cancel(false);
            throw engine.remote().unavailable();
        }
    }

    private void attempt() {
        woken.set(false);
        try {
            move();
        } catch (RuntimeException e) {
            LOG.warn("Some events wait in the vault for now: {}", e.getMessage());
        }
    }

    private void move() {
        if (engine.staged().head() == EventLog.START) {
            return;
        }
        engine.database().write(() -> {
            List<DomainEventMessage<?>> events = new ArrayList<>();
            engine.staged()
                    .readEvents(engine.createTailToken(), false)
                    .forEach(event -> events.add((DomainEventMessage<?>) event));
            // A relay that crashed between the append and its commit has left rows that the remote store already has.
            while (!events.isEmpty() && engine.remote().contains(events.get(0))) {
                events.remove(0);
            }
            if (!events.isEmpty()) {
                engine.remote().call(store -> {
                    store.publish(events);
                    return true;
                });
            }
            engine.database().update("DELETE FROM event");
        });
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
