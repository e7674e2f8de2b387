package dev.memoir.command.runtime.saga;

import dev.memoir.command.runtime.commandbus.CallerCorrelationDataProvider;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.ProcessorRegistry;
import dev.memoir.common.runtime.RetryingEventProcessor;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.axonframework.common.Registration;
import org.axonframework.common.lock.NullLockFactory;
import org.axonframework.deadline.GenericDeadlineMessage;
import org.axonframework.eventhandling.PropagatingErrorHandler;
import org.axonframework.eventhandling.TrackingEventProcessor;
import org.axonframework.eventhandling.TrackingEventProcessorConfiguration;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.messaging.annotation.ClasspathParameterResolverFactory;
import org.axonframework.messaging.annotation.MultiParameterResolverFactory;
import org.axonframework.messaging.annotation.ParameterResolverFactory;
import org.axonframework.messaging.annotation.SimpleResourceParameterResolverFactory;
import org.axonframework.messaging.interceptors.CorrelationDataInterceptor;
import org.axonframework.messaging.unitofwork.DefaultUnitOfWork;
import org.axonframework.messaging.unitofwork.UnitOfWork;
import org.axonframework.modelling.saga.AnnotatedSagaManager;
import org.axonframework.modelling.saga.repository.AnnotatedSagaRepository;
import org.axonframework.modelling.saga.repository.SagaStore;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** One type of saga, with the two ways into it: its processor, and its deadlines. */
final class RunningSaga {
    private static final int BATCH = 256;
    private static final long CLAIM_EVERY_MILLIS = 1000;
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

    /** What all sagas share. */
    record Surroundings(
            Database database,
            EventLog log,
            TokenStore tokens,
            SagaStore<Object> store,
            ProcessorRegistry processorRegistry,
            List<Object> resources) {}

    private final Surroundings around;
    private final TrackingEventProcessor processor;
    private final AnnotatedSagaManager<?> steps;
    private Registration shown = () -> true;

    @SuppressWarnings("resource") // The interceptor stays for the life of the processor.
    RunningSaga(SagaDefinition definition, Surroundings around) {
        this.around = around;
        // The resources come first, or Axon would take a handler's first parameter for a payload, and never call it.
        ParameterResolverFactory parameters = new MultiParameterResolverFactory(
                new SimpleResourceParameterResolverFactory(
                        Stream.concat(definition.resources().stream(), around.resources().stream())
                                .toList()),
                ClasspathParameterResolverFactory.forClass(definition.type()));
        // Each way has its own copy of a saga, so that a long step holds up no event. The store notices a clash.
        this.steps = manager(definition.type(), parameters, around.store());
        TrackingEventProcessor.Builder settings = TrackingEventProcessor.builder()
                .name("saga-" + definition.name())
                .eventHandlerInvoker(manager(definition.type(), parameters, around.store()))
                .messageSource(token -> new BatchingEventStream(around.log().openStream(token)))
                .tokenStore(new ThrottledTokenStore(around.tokens(), around.database()))
                .storingTokensAfterProcessing()
                .transactionManager(around.database().transactions())
                .trackingEventProcessorConfiguration(TrackingEventProcessorConfiguration.forSingleThreadedProcessing()
                        .andInitialTrackingToken(source -> around.log().tokenAfter(EventLog.START))
                        .andBatchSize(BATCH)
                        .andTokenClaimInterval(CLAIM_EVERY_MILLIS, TimeUnit.MILLISECONDS));
        this.processor = new RetryingEventProcessor(settings, LONGEST_PAUSE);
        processor.registerHandlerInterceptor(new CorrelationDataInterceptor<>(new CallerCorrelationDataProvider()));
    }

    void start() {
        processor.start();
        shown = around.processorRegistry().show(processor);
    }

    CompletableFuture<Void> stop() {
        shown.cancel();
        return processor.shutdownAsync();
    }

    /** Runs a deadline's handler. The completion commits with what the handler changed, or neither does. */
    void fire(StoredDeadline deadline, @Nullable Object payload, Runnable completion) {
        GenericDeadlineMessage<?> message = new GenericDeadlineMessage<>(deadline.name(), payload);
        UnitOfWork<?> work = DefaultUnitOfWork.startAndGet(message);
        work.attachTransaction(around.database().transactions());
        work.registerCorrelationDataProvider(new CallerCorrelationDataProvider());
        work.onPrepareCommit(preparing -> completion.run());
        work.executeWithResult(() -> {
                    steps.send(message, deadline.saga());
                    return true;
                })
                .optionalExceptionResult()
                .ifPresent(failure -> {
                    throw failure instanceof RuntimeException unchecked
                            ? unchecked
                            : new IllegalStateException(failure);
                });
    }

    private static <T> AnnotatedSagaManager<T> manager(
            Class<T> type, ParameterResolverFactory parameters, SagaStore<Object> store) {
        return AnnotatedSagaManager.<T>builder()
                .sagaType(type)
                .sagaFactory(() -> create(type))
                .parameterResolverFactory(parameters)
                .listenerInvocationErrorHandler(PropagatingErrorHandler.instance())
                .sagaRepository(AnnotatedSagaRepository.<T>builder()
                        .sagaType(type)
                        .sagaStore(store)
                        .parameterResolverFactory(parameters)
                        .lockFactory(NullLockFactory.INSTANCE)
                        .build())
                .build();
    }

    private static <T> T create(Class<T> type) {
        try {
            return ReflectionUtils.accessibleConstructor(type).newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type + " needs a constructor without parameters", e);
        }
    }
}
