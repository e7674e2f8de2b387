package dev.memoir.command.runtime.saga;

import dev.memoir.api.message.Command;
import dev.memoir.api.message.Query;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.runtime.QueryResponseTypes;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.axonframework.commandhandling.GenericCommandMessage;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.common.AxonThreadFactory;
import org.axonframework.messaging.MetaData;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.axonframework.queryhandling.QueryGateway;
import org.springframework.stereotype.Component;

/**
 * Sends each message from another thread. On the saga's own thread Axon would nest it in the saga's unit of work, and
 * a command would then hold the write lock until the whole step ends.
 */
@Component
final class DefaultSagaGateway implements SagaGateway {
    private static final int SHUTDOWN_SECONDS = 2;

    private final ExecutorService threads = Executors.newCachedThreadPool(new AxonThreadFactory("saga-gateway"));
    private final CommandGateway commands;
    private final QueryGateway queries;

    DefaultSagaGateway(CommandGateway commands, QueryGateway queries) {
        this.commands = commands;
        this.queries = queries;
    }

    @Override
    public <R> R ask(Query<R> query) {
        return run(() -> queries.query(query, QueryResponseTypes.to(query)).join());
    }

    @Override
    public <R> R send(Command<R> command) {
        MetaData metaData = MetaData.from(CurrentUnitOfWork.correlationData());
        return run(() -> commands.<R>send(
                        GenericCommandMessage.asCommandMessage(command).andMetaData(metaData))
                .join());
    }

    private <R> R run(Callable<R> call) {
        try {
            return threads.submit(call).get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal.Unavailable("The server is stopping");
        } catch (ExecutionException e) {
            throw Refusal.behind(e).orElseThrow(() -> new IllegalStateException("A saga's command or query failed", e));
        }
    }

    /** Waits a few seconds for the messages that are being handled. */
    void close() {
        threads.shutdown();
        try {
            threads.awaitTermination(SHUTDOWN_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
