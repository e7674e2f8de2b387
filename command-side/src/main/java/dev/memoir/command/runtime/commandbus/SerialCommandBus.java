package dev.memoir.command.runtime.commandbus;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.SqlFailureTranslator;
import org.axonframework.commandhandling.CommandCallback;
import org.axonframework.commandhandling.CommandMessage;
import org.axonframework.commandhandling.GenericCommandResultMessage;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.messaging.MessageHandler;
import org.axonframework.messaging.interceptors.CorrelationDataInterceptor;
import org.axonframework.messaging.unitofwork.RollbackConfigurationType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs each command under the write lock from its first read to its commit, so that what it checked still holds when
 * it writes, on whichever node. The reply follows the synced commit.
 */
public final class SerialCommandBus extends SimpleCommandBus {

    private static final Logger LOG = LoggerFactory.getLogger(SerialCommandBus.class);

    /** Replaces Axon's logging callback, because a refusal's message may quote what a user wrote. */
    public static final CommandCallback<Object, Object> QUIET = (command, result) -> result.optionalExceptionResult()
            .filter(failure -> !(failure instanceof Refusal))
            .ifPresent(failure -> LOG.warn("{} failed", command.getCommandName(), failure));

    private final SqlFailureTranslator failures;

    @SuppressWarnings("resource") // The interceptors stay for the life of the bus.
    public SerialCommandBus(Database database) {
        super(builder()
                .transactionManager(database.transactions())
                .rollbackConfiguration(RollbackConfigurationType.ANY_THROWABLE)
                .defaultCommandCallback(QUIET));
        this.failures = database.failures();
        registerHandlerInterceptor(new CorrelationDataInterceptor<>(new CallerCorrelationDataProvider()));
        registerHandlerInterceptor((unitOfWork, chain) -> {
            database.writer();
            return chain.proceed();
        });
    }

    @Override
    protected <C, R> void handle(
            CommandMessage<C> command,
            MessageHandler<? super CommandMessage<?>> handler,
            CommandCallback<? super C, ? super R> callback) {
        super.<C, R>handle(
                command,
                handler,
                (message, result) -> callback.onResult(
                        message,
                        result.isExceptional()
                                ? GenericCommandResultMessage.<R>asCommandResultMessage(
                                        explain(result.exceptionResult()))
                                : result));
    }

    private Throwable explain(Throwable failure) {
        if (failures.isDuplicateKey(failure)) {
            return new Refusal.Conflict("Another write took the same id or version first");
        }
        return failure instanceof RuntimeException ? failures.translate(failure) : failure;
    }
}
