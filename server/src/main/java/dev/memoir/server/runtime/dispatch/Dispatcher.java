package dev.memoir.server.runtime.dispatch;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.api.message.Query;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.AwaitVisible;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.common.port.ProjectionWarmer;
import dev.memoir.common.runtime.QueryResponseTypes;
import dev.memoir.server.runtime.capacity.Reservation;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.axonframework.commandhandling.CommandMessage;
import org.axonframework.commandhandling.GenericCommandMessage;
import org.axonframework.commandhandling.callbacks.FutureCallback;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.messaging.MetaData;
import org.axonframework.queryhandling.QueryGateway;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** A typed front for Axon's command and query gateways. It rethrows a handler's {@link Refusal} unwrapped. */
@Component
public final class Dispatcher {

    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private final CommandGateway commands;
    private final QueryGateway queries;
    private final ProjectionWarmer warmer;
    private final MessageTimers timers;

    Dispatcher(CommandGateway commands, QueryGateway queries, ProjectionWarmer warmer, MeterRegistry registry) {
        this.commands = commands;
        this.queries = queries;
        this.warmer = warmer;
        this.timers = new MessageTimers(registry);
    }

    /** @param events null if the command added none, or if their position is not known yet */
    public record Sent<R>(R result, @Nullable LoggedEvents events) {}

    /** Returns once the command's events are stored. A repeat with the same idempotency key gets the first result. */
    public <R> Sent<R> send(Command<R> command, @Nullable IdempotencyDigests idempotency) {
        warmer.prepareFor(command);
        MetaData metaData = MetaData.with(MetaDataKeys.CORRELATION_ID, CorrelationId.current());
        if (idempotency != null) {
            metaData = metaData.and(MetaDataKeys.IDEMPOTENCY_KEY, idempotency.keyDigest())
                    .and(MetaDataKeys.REQUEST_DIGEST, idempotency.requestDigest());
        }
        CommandMessage<?> message =
                GenericCommandMessage.asCommandMessage(command).andMetaData(metaData);
        return timers.time(command, () -> {
            FutureCallback<Object, R> reply = new FutureCallback<>();
            commands.send(message, reply);
            return outcomeOf(reply.thenApply(result -> {
                if (result.isExceptional()) {
                    throw new CompletionException(result.exceptionResult());
                }
                return new Sent<R>(
                        result.getPayload(), (LoggedEvents) result.getMetaData().get(MetaDataKeys.LOGGED_EVENTS));
            }));
        });
    }

    /** @throws Refusal.Unavailable while a read store that it needs is down or catching up, since the answer could be incomplete */
    public <R> R ask(Query<R> query) {
        return timers.time(query, () -> answer(query));
    }

    /** Counts what the query reads against the budget that all replies share, and may wait for room in it. */
    public <R> R ask(Query<R> query, Reservation reservation) {
        return timers.time(query, () -> reservation.read(query.getClass(), () -> answer(query)));
    }

    private <R> R answer(Query<R> query) {
        return outcomeOf(queries.query(query, QueryResponseTypes.to(query)));
    }

    /**
     * Waits a few seconds at most until queries show earlier writes. It never throws, since those have succeeded.
     *
     * @param events as in {@link AwaitVisible}
     * @param memoryIds the memories whose vectors must be indexed too
     */
    public boolean awaitVisible(Caller caller, @Nullable LoggedEvents events, List<String> memoryIds) {
        try {
            return ask(new AwaitVisible(caller, events, memoryIds)).visible();
        } catch (RuntimeException e) {
            LOG.warn(
                    "Could not wait for a write to be indexed: {}", e.getClass().getName());
            return false;
        }
    }

    private static <R> R outcomeOf(CompletableFuture<R> pending) {
        try {
            return pending.join();
        } catch (CompletionException e) {
            throw Refusal.behind(e).orElseThrow(() -> e);
        }
    }
}
