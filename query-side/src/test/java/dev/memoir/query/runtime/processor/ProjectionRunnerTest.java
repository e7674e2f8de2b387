package dev.memoir.query.runtime.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.message.Event;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.api.value.Ids;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.ProcessorRegistry;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.adapter.lucene.LuceneReadStores;
import dev.memoir.query.port.store.ViewStore;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.common.transaction.NoTransactionManager;
import org.axonframework.eventhandling.EventHandler;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.GenericEventMessage;
import org.axonframework.eventhandling.GenericTrackedEventMessage;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventhandling.tokenstore.inmemory.InMemoryTokenStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectionRunnerTest {

    /** With two segments, these fall into different ones. */
    private static final String SLOW = "tenant_a";

    private static final String QUICK = "tenant_b";

    @TempDir
    Path folder;

    private final List<Event> events = new ArrayList<>();
    private final CompletableFuture<Boolean> slowMayGoOn = new CompletableFuture<>();
    private final List<Integer> batchSizes = new CopyOnWriteArrayList<>();
    private final Notifier notifier = new Notifier();
    private volatile Runnable failure = () -> {};
    private int bytesOfEach = 100;
    private ViewStore store;
    private final List<ProjectionRunner> runners = new ArrayList<>();

    @AfterEach
    void stop() {
        slowMayGoOn.complete(true);
        runners.forEach(runner -> runner.stop().join());
        store.close();
    }

    @Test
    void aTenantsEventsShowWhileAnotherSegmentIsStuck() {
        Stream.of(SLOW, QUICK).forEach(this::log);
        ProjectionRunner runner = runner(2);
        ProjectionRunner onAnotherNode = runner(2);
        runner.start();

        for (ProjectionRunner each : List.of(runner, onAnotherNode)) {
            await().until(() -> each.hasReached(QUICK, 2));
            assertThat(each.hasReached(SLOW, 1)).isFalse();
        }

        slowMayGoOn.complete(true);
        await().until(() -> runner.hasReached(SLOW, 1) && onAnotherNode.hasReached(SLOW, 1));
    }

    @Test
    void itHandlesOnlyTheTypesOfItsProjections() {
        ProjectionRunner runner = runner(1);

        assertThat(runner.handlesAnyOf(new LoggedEvents(1, Set.of("memory.stored", "memory.deleted"))))
                .isTrue();
        assertThat(runner.handlesAnyOf(new LoggedEvents(1, Set.of("memory.stored"))))
                .isFalse();
    }

    @Test
    void largeEventsComeInSmallBatches() {
        bytesOfEach = 1 << 20;
        Collections.nCopies(7, QUICK).forEach(this::log);
        ProjectionRunner runner = runner(1);
        runner.start();

        await().until(() -> runner.hasReached(QUICK, 7));

        assertThat(batchSizes).containsExactly(2, 2, 2, 1);
    }

    @Test
    void aFailureNamesItsCauseAndWhatToDoUntilItHasPassed() {
        log(QUICK);
        ProjectionRunner runner = runner(1);
        failure = () -> {
            throw new OutOfMemoryError("Java heap space");
        };
        runner.start();
        await().untilAsserted(() -> assertThat(runner.status(1).failure()).contains("OutOfMemoryError", "-Xmx"));

        failure = () -> {
            throw new IllegalStateException(new ArithmeticException("what a user wrote"));
        };
        await().untilAsserted(() -> assertThat(runner.status(1).failure())
                .contains("ArithmeticException at ProjectionRunnerTest.java", "report")
                .doesNotContain("user wrote"));

        failure = () -> {};
        await().until(() -> runner.hasReached(QUICK, 1) && runner.failure().isEmpty());
    }

    private void log(String tenant) {
        events.add(new MemoryDeleted(tenant, Ids.next("mem"), 2, Instant.EPOCH));
    }

    private ProjectionRunner runner(int segments) {
        if (store == null) {
            store = new LuceneReadStores(folder).views("1");
        }
        EventLog log = new FixedLog();
        StoreCheckpoints checkpoints = new StoreCheckpoints(store, "origin", log);
        SegmentClaims claims = new SegmentClaims(new InMemoryTokenStore(), NoTransactionManager.INSTANCE, segments);
        Counting projection = new Counting();
        ProjectionRunner runner = new ProjectionRunner(
                "views",
                new CheckpointTokenStore(checkpoints, claims, notifier, () -> {}),
                new CatchUpGate(checkpoints::lowest, time -> true, log, InstantSource.system()),
                List.of(projection),
                projection,
                new ProjectionRunner.Services(log, new NothingSealed(), notifier, ProcessorRegistry.NONE));
        runners.add(runner);
        return runner;
    }

    final class Counting implements BatchedTarget {
        private int handled;

        @EventHandler
        void on(MemoryDeleted event) {
            handled++;
            failure.run();
            if (event.tenant().equals(SLOW)) {
                slowMayGoOn.join();
            }
        }

        @Override
        public void beginBatch() {
            handled = 0;
        }

        @Override
        public void endBatch() {
            batchSizes.add(handled);
        }
    }

    private static final class NothingSealed implements Unsealer {
        @Override
        public <T> Optional<T> open(Sealed<T> sealed, Class<T> type) {
            throw new AssertionError();
        }

        @Override
        public boolean erased(String key) {
            throw new AssertionError();
        }
    }

    private static final class Notifier implements ChangeNotifier {
        private final AtomicLong count = new AtomicLong();

        @Override
        public void signal() {
            count.incrementAndGet();
        }

        @Override
        public void listen(Runnable listener) {}

        @Override
        public long heardFromOthers() {
            return count.get();
        }
    }

    /** The real log is in another module. */
    private final class FixedLog implements EventLog {
        @Override
        public long head() {
            return events.size();
        }

        @Override
        public int bytesOf(EventMessage<?> event) {
            return bytesOfEach;
        }

        @Override
        public String identity() {
            return "log";
        }

        @Override
        public BlockingStream<TrackedEventMessage<?>> openStream(TrackingToken after) {
            return new FixedStream(IntStream.rangeClosed(1, events.size())
                    .filter(position -> position > after.position().orElseThrow())
                    .<TrackedEventMessage<?>>mapToObj(position -> new GenericTrackedEventMessage<>(
                            tokenAfter(position), GenericEventMessage.asEventMessage(events.get(position - 1))))
                    .toList());
        }
    }
}
