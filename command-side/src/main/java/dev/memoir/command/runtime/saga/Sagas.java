package dev.memoir.command.runtime.saga;

import static java.util.Objects.requireNonNull;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.ProcessorRegistry;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.modelling.saga.repository.SagaStore;
import org.axonframework.serialization.Serializer;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Runs every saga that a {@link SagaDefinition} declares. */
@Component
final class Sagas implements SmartLifecycle {
    /** Between Axon, which subscribes the handlers at 3072 below the default, and the web server at 2048 below. */
    static final int PHASE = DEFAULT_PHASE - 2560;

    private final Map<String, RunningSaga> byType = new HashMap<>();
    private final Serializer serializer;

    private final DeadlineTable table;
    private final DeadlineRunner runner;
    private volatile boolean running;

    Sagas(
            List<SagaDefinition> definitions,
            Database database,
            EventLog log,
            TokenStore tokens,
            SagaStore<Object> store,
            Serializer serializer,
            SagaGateway gateway,
            InstantSource clock,
            Optional<ProcessorRegistry> processorRegistry) {
        this.serializer = serializer;

        this.table = new DeadlineTable(database, clock);
        this.runner = new DeadlineRunner(table, this::fire);
        RunningSaga.Surroundings around = new RunningSaga.Surroundings(
                database,
                log,
                tokens,
                store,
                processorRegistry.orElse(ProcessorRegistry.NONE),
                List.of(gateway, clock, new VaultDeadlineManager(table, serializer, clock, runner::wake)));
        definitions.forEach(each -> byType.put(each.type().getSimpleName(), new RunningSaga(each, around)));
    }

    private void fire(StoredDeadline deadline) {
        requireNonNull(byType.get(deadline.saga().getType()), "No such saga is declared")
                .fire(deadline, serializer.deserialize(deadline.payload()), () -> table.complete(deadline));
    }

    @Override
    public void start() {
        byType.values().forEach(RunningSaga::start);
        runner.start();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        List<CompletableFuture<Void>> stopping =
                byType.values().stream().map(RunningSaga::stop).toList();
        runner.close();
        stopping.forEach(CompletableFuture::join);
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }
}
