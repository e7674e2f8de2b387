package dev.memoir.command.runtime.saga;

import static java.util.Objects.requireNonNull;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.ProcessorRegistry;
import dev.memoir.common.runtime.RetryingEventProcessor;
import dev.memoir.common.runtime.SizeLimitedBatches;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.axonframework.config.Configuration;
import org.axonframework.config.ConfigurerModule;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandlerInvoker;
import org.axonframework.eventhandling.EventProcessor;
import org.axonframework.eventhandling.PropagatingErrorHandler;
import org.axonframework.eventhandling.StreamingEventProcessor;
import org.axonframework.eventhandling.TrackingEventProcessor;
import org.axonframework.eventhandling.TrackingEventProcessorConfiguration;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.lifecycle.Phase;
import org.axonframework.modelling.saga.repository.SagaStore;
import org.axonframework.serialization.Serializer;
import org.axonframework.spring.stereotype.Saga;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.annotation.Bean;

/** Tells Axon's starter how to run the {@code @Saga} classes that it finds. */
@org.springframework.context.annotation.Configuration(proxyBeanMethods = false)
class SagaProcessingConfiguration {
    private static final int BATCH_SIZE = 256;
    private static final Duration LONGEST_RETRY_PAUSE = Duration.ofSeconds(5);

    @Bean
    SagaTypes sagaTypes(ListableBeanFactory beans) {
        return new SagaTypes(Arrays.stream(beans.getBeanNamesForAnnotation(Saga.class))
                .<Class<?>>map(name -> requireNonNull(beans.getType(name)))
                .toList());
    }

    @Bean
    TokenStore tokenStore(Database database, Serializer serializer) {
        return new VaultTokenStore(database, serializer);
    }

    @Bean
    SagaStore<Object> sagaStore(Database database, Serializer serializer) {
        return new VaultSagaStore(database, serializer);
    }

    @Bean
    ConfigurerModule sagaProcessing(SagaTypes types) {
        return configurer -> {
            // By default Axon would log a handler's failure, and skip the event.
            configurer
                    .eventProcessing()
                    .registerDefaultListenerInvocationErrorHandler(axon -> PropagatingErrorHandler.instance())
                    .registerEventProcessorFactory(
                            (name, axon, sagas) -> processor(name, axon, sagas, wakesPromptly(name, types)));
            configurer.configureLifecyclePhaseTimeout(10, TimeUnit.SECONDS);
            configurer.onInitialize(axon -> {
                axon.onStart(Phase.INSTRUCTION_COMPONENTS, () -> afterProcessorsStart(axon));
                axon.onShutdown(
                        Phase.INBOUND_EVENT_CONNECTORS,
                        () -> axon.getComponent(DeadlineRunner.class).close());
                axon.onShutdown(
                        Phase.INBOUND_COMMAND_CONNECTOR,
                        () -> axon.getComponent(DefaultSagaGateway.class).close());
            });
        };
    }

    private static void afterProcessorsStart(Configuration axon) {
        axon.getComponent(DeadlineRunner.class).start();
        ProcessorRegistry registry = axon.getComponent(ProcessorRegistry.class, () -> ProcessorRegistry.NONE);
        axon.eventProcessingConfiguration()
                .eventProcessors()
                .values()
                .forEach(processor -> registry.register((StreamingEventProcessor) processor));
    }

    private static boolean wakesPromptly(String group, SagaTypes types) {
        return types.sagas().stream()
                .anyMatch(saga -> saga.isAnnotationPresent(WakesPromptly.class)
                        && saga.getAnnotation(ProcessingGroup.class).value().equals(group));
    }

    /** A new saga starts at the log's first event, where Axon's default is the last. */
    private static EventProcessor processor(
            String name, Configuration axon, EventHandlerInvoker sagas, boolean prompt) {
        Database database = axon.getComponent(Database.class);
        EventLog log = axon.getComponent(EventLog.class);
        TrackingEventProcessor.Builder builder = TrackingEventProcessor.builder()
                .name(name)
                .eventHandlerInvoker(sagas)
                .messageSource(
                        token -> new SizeLimitedBatches(new BatchingEventStream(log.openStream(token), prompt), log))
                .tokenStore(new ThrottledTokenStore(axon.getComponent(TokenStore.class), database))
                .storingTokensAfterProcessing()
                .transactionManager(database.transactions())
                .trackingEventProcessorConfiguration(TrackingEventProcessorConfiguration.forSingleThreadedProcessing()
                        .andInitialTrackingToken(source -> log.tokenAfter(EventLog.START))
                        .andBatchSize(BATCH_SIZE)
                        .andTokenClaimInterval(1, TimeUnit.SECONDS));
        return new RetryingEventProcessor(builder, LONGEST_RETRY_PAUSE);
    }
}
