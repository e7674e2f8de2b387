package dev.memoir.command.runtime.commandbus;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.SqlFailureTranslator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.axonframework.commandhandling.CommandCallback;
import org.axonframework.commandhandling.CommandMessage;
import org.axonframework.commandhandling.CommandResultMessage;
import org.axonframework.commandhandling.GenericCommandResultMessage;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.messaging.MessageHandler;
import org.axonframework.messaging.interceptors.CorrelationDataInterceptor;
import org.axonframework.messaging.unitofwork.RollbackConfigurationType;
import org.axonframework.modelling.command.AggregateStreamCreationException;
import org.axonframework.modelling.command.ConcurrencyException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs each command under its tenant's write lock from its first read to its commit, so that what it checked still holds
 * when it writes, on whichever node. The reply follows the synced commit, and so does a refusal.
 */
public final class TenantLockingCommandBus extends SimpleCommandBus {

    private static final Logger LOG = LoggerFactory.getLogger(TenantLockingCommandBus.class);

    /** Replaces Axon's logging callback, because a refusal's message may quote what a user wrote. */
    public static final CommandCallback<Object, Object> QUIET = (command, result) -> result.optionalExceptionResult()
            .filter(failure -> !(failure instanceof Refusal))
            .ifPresent(failure -> LOG.warn("{} failed", command.getCommandName(), failure));

    private final Database database;
    private final boolean reportsPositions;

    /** @param reportsPositions whether the event table is the log, so that a result can say where its events are */
    @SuppressWarnings("resource") // The interceptor stays for the life of the bus.
    public TenantLockingCommandBus(Database database, boolean reportsPositions) {
        super(builder()
                .rollbackConfiguration(RollbackConfigurationType.ANY_THROWABLE)
                .defaultCommandCallback(QUIET));
        this.database = database;
        this.reportsPositions = reportsPositions;
        registerHandlerInterceptor(new CorrelationDataInterceptor<>(new CallerCorrelationDataProvider()));
    }

    /**
     * The transaction lies around Axon's unit of work, and not inside it. So a command has released its aggregates'
     * locks by the time that it waits for the commit, which the next command may share.
     */
    @Override
    protected <C, R> void handle(
            CommandMessage<C> command,
            MessageHandler<? super CommandMessage<?>> handler,
            CommandCallback<? super C, ? super R> callback) {
        CompletableFuture<CommandResultMessage<? extends R>> handled = new CompletableFuture<>();
        CommandResultMessage<? extends R> result;
        try {
            Optional<LoggedEvents> logged = database.writeFor(tenantOf(command), () -> {
                super.<C, R>handle(command, handler, (message, outcome) -> {
                    outcome.optionalExceptionResult()
                            .ifPresentOrElse(handled::completeExceptionally, () -> handled.complete(outcome));
                });
                handled.join();
            });
            result = logged.isPresent() && reportsPositions
                    ? handled.join().andMetaData(Map.of(MetaDataKeys.LOGGED_EVENTS, logged.get()))
                    : handled.join();
        } catch (CompletionException e) {
            result = GenericCommandResultMessage.<R>asCommandResultMessage(explain(requireNonNull(e.getCause())));
        } catch (RuntimeException e) {
            result = GenericCommandResultMessage.<R>asCommandResultMessage(explain(e));
        }
        callback.onResult(command, result);
    }

    private static String tenantOf(CommandMessage<?> message) {
        return message.getPayload() instanceof Command<?> command
                ? command.caller().tenant()
                : Caller.DEFAULT_TENANT;
    }

    private Throwable explain(Throwable failure) {
        SqlFailureTranslator failures = database.failures();
        if (failure instanceof ConcurrencyException
                || failure instanceof AggregateStreamCreationException
                || failures.isDuplicateKey(failure)) {
            return new Refusal.Conflict("Another write took the same id or version first");
        }
        return failure instanceof RuntimeException ? failures.translate(failure) : failure;
    }
}
