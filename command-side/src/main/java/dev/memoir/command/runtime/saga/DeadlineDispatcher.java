package dev.memoir.command.runtime.saga;

import dev.memoir.command.runtime.database.Database;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.axonframework.common.lock.NullLockFactory;
import org.axonframework.config.Configuration;
import org.axonframework.deadline.GenericDeadlineMessage;
import org.axonframework.messaging.unitofwork.DefaultUnitOfWork;
import org.axonframework.messaging.unitofwork.UnitOfWork;
import org.axonframework.modelling.saga.AnnotatedSagaManager;
import org.axonframework.modelling.saga.SagaScopeDescriptor;
import org.axonframework.modelling.saga.repository.AnnotatedSagaRepository;
import org.axonframework.serialization.SerializationException;
import org.axonframework.serialization.SimpleSerializedType;
import org.springframework.stereotype.Component;

/**
 * Calls a saga's {@code @DeadlineHandler}. It loads its own copy of the saga and takes no lock on it, so that a long
 * step does not hold up the saga's events. {@link VaultSagaStore} notices if both copies changed.
 */
@Component
final class DeadlineDispatcher {
    private final Configuration axon;
    private final Database database;
    private final DeadlineTable table;
    private final Map<Class<?>, AnnotatedSagaManager<?>> managers = new ConcurrentHashMap<>();
    private final Map<String, DeadlineTurns.Limits> limits = new ConcurrentHashMap<>();

    DeadlineDispatcher(Configuration axon, Database database, DeadlineTable table) {
        this.axon = axon;
        this.database = database;
        this.table = table;
    }

    /** The deadline's row is removed in the same transaction that stores what the handler changed. */
    void dispatch(StoredDeadline deadline) {
        Class<?> type = axon.serializer().classForType(new SimpleSerializedType(deadline.sagaType(), null));
        AnnotatedSagaManager<?> manager = managers.computeIfAbsent(type, this::managerFor);
        Object payload = axon.serializer().deserialize(deadline.payload());
        GenericDeadlineMessage<?> message = new GenericDeadlineMessage<>(deadline.name(), payload);
        UnitOfWork<?> work = DefaultUnitOfWork.startAndGet(message);
        work.attachTransaction(database.transactions());
        axon.correlationDataProviders().forEach(work::registerCorrelationDataProvider);
        work.onPrepareCommit(preparing -> table.complete(deadline));
        work.executeWithResult(() -> {
                    manager.send(message, new SagaScopeDescriptor(type.getSimpleName(), deadline.sagaId()));
                    return true;
                })
                .optionalExceptionResult()
                .ifPresent(failure -> {
                    throw failure instanceof RuntimeException unchecked
                            ? unchecked
                            : new IllegalStateException(failure);
                });
    }

    DeadlineTurns.Limits limitsOf(String payloadType) {
        return limits.computeIfAbsent(payloadType, this::annotatedLimits);
    }

    private DeadlineTurns.Limits annotatedLimits(String payloadType) {
        try {
            Class<?> type = axon.serializer().classForType(new SimpleSerializedType(payloadType, null));
            StepThreads threads = type.getAnnotation(StepThreads.class);
            return threads == null
                    ? DeadlineTurns.DEFAULT_LIMITS
                    : new DeadlineTurns.Limits(threads.total(), threads.perTenant(), threads.paced());
        } catch (SerializationException unknown) {
            // Its step fails with the same cause, and must not keep the others from starting.
            return DeadlineTurns.DEFAULT_LIMITS;
        }
    }

    @SuppressWarnings("unchecked") // Axon hands its saga store out as a raw type.
    private <T> AnnotatedSagaManager<T> managerFor(Class<T> type) {
        return AnnotatedSagaManager.<T>builder()
                .sagaType(type)
                .parameterResolverFactory(axon.parameterResolverFactory())
                .sagaRepository(AnnotatedSagaRepository.<T>builder()
                        .sagaType(type)
                        .sagaStore(axon.eventProcessingConfiguration().sagaStore())
                        .parameterResolverFactory(axon.parameterResolverFactory())
                        .lockFactory(NullLockFactory.INSTANCE)
                        .build())
                .build();
    }
}
