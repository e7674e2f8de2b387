package dev.memoir.command.runtime.saga;

import dev.memoir.api.value.Ids;
import dev.memoir.command.runtime.serialization.SagaTypes;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.axonframework.deadline.AbstractDeadlineManager;
import org.axonframework.messaging.ScopeDescriptor;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.axonframework.modelling.saga.SagaScopeDescriptor;
import org.axonframework.serialization.Serializer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Schedules the deadlines of sagas, in the transaction that stores the saga. A payload holds no user text. */
@Component
final class VaultDeadlineManager extends AbstractDeadlineManager {
    private final DeadlineTable table;
    private final Serializer serializer;
    private final InstantSource clock;
    private final SagaTypes sagas;
    private final DeadlineRunner runner;

    VaultDeadlineManager(
            DeadlineTable table, Serializer serializer, InstantSource clock, SagaTypes sagas, DeadlineRunner runner) {
        this.table = table;
        this.serializer = serializer;
        this.clock = clock;
        this.sagas = sagas;
        this.runner = runner;
    }

    @Override
    public String schedule(Duration delay, String name, @Nullable Object payload, ScopeDescriptor scope) {
        return schedule(clock.instant().plus(delay), name, payload, scope);
    }

    @Override
    public String schedule(Instant due, String name, @Nullable Object payload, ScopeDescriptor scope) {
        SagaScopeDescriptor saga = (SagaScopeDescriptor) scope;
        StoredDeadline deadline = new StoredDeadline(
                Ids.next("deadline"),
                name,
                SagaTypes.nameOf(sagas.bySimpleName(saga.getType())),
                saga.getIdentifier().toString(),
                0,
                serializer.serialize(payload, byte[].class),
                payload instanceof TenantStep step ? step.tenant() : null);
        runOnPrepareCommitOrNow(() -> table.add(deadline, due));
        CurrentUnitOfWork.ifStarted(
                work -> work.afterCommit(committed -> runner.wakeIn(Duration.between(clock.instant(), due))));
        return deadline.id();
    }

    @Override
    public void cancelSchedule(String name, String id) {
        runOnPrepareCommitOrNow(() -> table.remove(id));
    }

    @Override
    public void cancelAll(String name) {
        runOnPrepareCommitOrNow(() -> table.removeAll(name));
    }

    @Override
    public void cancelAllWithinScope(String name, ScopeDescriptor scope) {
        String sagaId = ((SagaScopeDescriptor) scope).getIdentifier().toString();
        runOnPrepareCommitOrNow(() -> table.removeAll(name, sagaId));
    }
}
