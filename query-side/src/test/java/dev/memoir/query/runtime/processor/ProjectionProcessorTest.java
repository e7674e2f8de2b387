package dev.memoir.query.runtime.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.axonframework.common.transaction.NoTransactionManager;
import org.axonframework.eventhandling.EventHandler;
import org.axonframework.eventhandling.EventMessageHandler;
import org.axonframework.eventhandling.GenericEventMessage;
import org.axonframework.eventhandling.GenericTrackedEventMessage;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.PropagatingErrorHandler;
import org.axonframework.eventhandling.SimpleEventHandlerInvoker;
import org.axonframework.eventhandling.TrackingEventProcessor;
import org.axonframework.eventhandling.TrackingEventProcessorConfiguration;
import org.axonframework.eventhandling.tokenstore.inmemory.InMemoryTokenStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionProcessorTest {
    private final AtomicBoolean shortOfMemory = new AtomicBoolean(true);

    private static ProjectionProcessor processorOf(TrackingEventProcessor.Builder settings) {
        return new ProjectionProcessor(settings, new ProjectionFailure("test"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"reading", "handling"})
    void aPassingLackOfMemorySkipsNoEvent(String when) {
        List<Object> handled = new CopyOnWriteArrayList<>();
        EventMessageHandler handler = event -> {
            failOnceIf(when.equals("handling"));
            return handled.add(event.getPayload());
        };
        ProjectionProcessor processor = processorOf(TrackingEventProcessor.builder()
                .name("test")
                .eventHandlerInvoker(SimpleEventHandlerInvoker.builder()
                        .eventHandlers(handler)
                        .listenerInvocationErrorHandler(PropagatingErrorHandler.instance())
                        .build())
                .messageSource(token -> {
                    failOnceIf(when.equals("reading"));
                    return new OneEvent(token == null);
                })
                .trackingEventProcessorConfiguration(TrackingEventProcessorConfiguration.forSingleThreadedProcessing()
                        .andInitialTrackingToken(source -> null))
                .tokenStore(new InMemoryTokenStore())
                .storingTokensAfterProcessing()
                .transactionManager(NoTransactionManager.INSTANCE));

        processor.start();
        try {
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(handled).containsExactly("event"));
            assertThat(shortOfMemory).isFalse();
        } finally {
            processor.shutDown();
        }
    }

    @Test
    void thePositionOfAnEventThatNoHandlerTakesIsStoredWithoutWaitingForAnother() {
        InMemoryTokenStore tokens = new InMemoryTokenStore();
        CompletableFuture<Boolean> secondWait = new CompletableFuture<>();
        ProjectionProcessor processor = processorOf(TrackingEventProcessor.builder()
                .name("test")
                .eventHandlerInvoker(SimpleEventHandlerInvoker.builder()
                        .eventHandlers(new NumberHandler())
                        .build())
                .messageSource(token -> new OneEvent(true) {
                    @Override
                    public boolean hasNextAvailable(int timeout, TimeUnit unit) {
                        return peek().isPresent() || (timeout > 0 && secondWait.join());
                    }
                })
                .trackingEventProcessorConfiguration(TrackingEventProcessorConfiguration.forSingleThreadedProcessing()
                        .andInitialTrackingToken(source -> null)
                        .andBatchSize(128))
                .tokenStore(tokens)
                .storingTokensAfterProcessing()
                .transactionManager(NoTransactionManager.INSTANCE));

        processor.start();
        try {
            await().ignoreExceptions()
                    .untilAsserted(() ->
                            assertThat(tokens.fetchToken("test", 0)).isEqualTo(new GlobalSequenceTrackingToken(0)));
        } finally {
            secondWait.complete(false);
            processor.shutDown();
        }
    }

    @Test
    void aShutdownWaitsForAStoreThatTakesMoreThanASecondToAnswer() {
        CompletableFuture<Boolean> asked = new CompletableFuture<>();
        CompletableFuture<int[]> answer = new CompletableFuture<>();
        ProjectionProcessor processor = processorOf(TrackingEventProcessor.builder()
                .name("test")
                .eventHandlerInvoker(SimpleEventHandlerInvoker.builder()
                        .eventHandlers(new NumberHandler())
                        .build())
                .messageSource(token -> new OneEvent(false))
                .tokenStore(new InMemoryTokenStore() {
                    @Override
                    public int[] fetchSegments(String name) {
                        asked.complete(true);
                        return answer.join();
                    }
                })
                .transactionManager(NoTransactionManager.INSTANCE));
        processor.start();
        await().until(asked::isDone);
        answer.completeOnTimeout(new int[] {0}, 2, TimeUnit.SECONDS);

        processor.shutDown();

        assertThat(answer).isDone();
        assertThat(processor.activeProcessorThreads()).isZero();
    }

    static final class NumberHandler {
        @EventHandler
        void on(Integer event) {}
    }

    private static class OneEvent extends FixedStream {
        OneEvent(boolean unread) {
            super(
                    unread
                            ? List.of(new GenericTrackedEventMessage<>(
                                    new GlobalSequenceTrackingToken(0), GenericEventMessage.asEventMessage("event")))
                            : List.of());
        }
    }

    private void failOnceIf(boolean here) {
        if (here && shortOfMemory.getAndSet(false)) {
            throw new OutOfMemoryError("planted");
        }
    }
}
