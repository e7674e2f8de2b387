package dev.memoir.command.runtime.saga;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.caller.Caller;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import dev.memoir.common.port.EventLog;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.config.EventProcessingConfiguration;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingEventProcessor;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What following the log costs a saga that the events do not change. */
class SagaProcessorTest {
    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    @Test
    void followingTheLogDoesNotCostAWriteForEachEvent() {
        TestNode node = storage.start();
        TrackingEventProcessor processor = node.bean(EventProcessingConfiguration.class)
                .eventProcessor("saga-tiering", TrackingEventProcessor.class)
                .orElseThrow();
        Caller agent = node.newAgent("reader");
        Set<Long> written = new HashSet<>();

        for (int event = 0; event < 20; event++) {
            node.store(agent, "Memory " + event, "reader", null);
            long head = node.bean(EventLog.class).head();
            await().pollInterval(Duration.ofMillis(10))
                    .until(() -> processor.processingStatus().values().stream()
                            .anyMatch(status -> status.getCurrentPosition().orElse(EventLog.START) == head));
            written.add(node.bean(TokenStore.class)
                    .fetchToken("saga-tiering", 0)
                    .position()
                    .orElseThrow());
        }

        assertThat(written).hasSizeLessThan(10);
    }

    @Test
    void aTokenIsWrittenWithOtherWritesOrOnReleaseAndNotForEachBatch() {
        Database database = storage.open();
        TokenStore vault = new VaultTokenStore(database, new StorageSerializer(new SagaTypes(List.of())));
        TokenStore throttled = new ThrottledTokenStore(vault, database);
        throttled.initializeTokenSegments("saga", 1, new GlobalSequenceTrackingToken(0));
        throttled.fetchToken("saga", 0);

        throttled.storeToken(new GlobalSequenceTrackingToken(1), "saga", 0);
        assertThat(vault.fetchToken("saga", 0).position()).hasValue(0);

        database.write(() -> throttled.storeToken(new GlobalSequenceTrackingToken(2), "saga", 0));
        throttled.storeToken(new GlobalSequenceTrackingToken(3), "saga", 0);
        assertThat(vault.fetchToken("saga", 0).position()).hasValue(2);

        throttled.releaseClaim("saga", 0);
        assertThat(vault.fetchToken("saga", 0).position()).hasValue(3);
    }

    @Test
    void aStreamThatHadRunDryWaitsForMoreEventsBeforeItReportsOne() throws InterruptedException {
        BlockingStream<TrackedEventMessage<?>> dryUntilAsked = new BlockingStream<>() {
            @Override
            public Optional<TrackedEventMessage<?>> peek() {
                return Optional.empty();
            }

            @Override
            public boolean hasNextAvailable(int timeout, TimeUnit unit) {
                return true;
            }

            @Override
            public TrackedEventMessage<?> nextAvailable() {
                throw new AssertionError("Only the wait is tested");
            }

            @Override
            public void close() {}
        };
        BatchingEventStream stream = new BatchingEventStream(dryUntilAsked, false);

        long start = System.nanoTime();
        boolean available = stream.hasNextAvailable(1, TimeUnit.SECONDS);
        long waited = System.nanoTime() - start;

        assertThat(available).isTrue();
        assertThat(Duration.ofNanos(waited)).isGreaterThanOrEqualTo(Duration.ofMillis(40));
    }
}
