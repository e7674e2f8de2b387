package dev.memoir.server.adapter.axonserver;

import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axonframework.axonserver.connector.AxonServerConfiguration;
import org.axonframework.axonserver.connector.AxonServerConnectionManager;
import org.axonframework.axonserver.connector.command.AxonServerCommandBus;
import org.axonframework.axonserver.connector.util.GrpcMessageSizeExceededException;
import org.axonframework.commandhandling.CommandBus;
import org.axonframework.commandhandling.CommandCallback;
import org.axonframework.commandhandling.CommandExecutionException;
import org.axonframework.commandhandling.CommandMessage;
import org.axonframework.commandhandling.GenericCommandResultMessage;
import org.axonframework.common.Registration;
import org.axonframework.messaging.MessageDispatchInterceptor;
import org.axonframework.messaging.MessageHandler;
import org.axonframework.messaging.MessageHandlerInterceptor;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.axonframework.serialization.SerializationException;
import org.axonframework.serialization.Serializer;

/** Sends commands through Axon Server, each tenant's to one node. A refusal comes back as itself. */
final class RoutedCommandBus extends AxonServerCommandBus {
    private final CommandBus local;

    RoutedCommandBus(
            AxonServerConnectionManager connections,
            AxonServerConfiguration configuration,
            CommandBus local,
            Serializer serializer) {
        super(builder()
                .axonServerConnectionManager(connections)
                .configuration(configuration)
                .localSegment(new RefusalWrappingBus(local))
                .serializer(serializer)
                .routingStrategy(
                        command -> ((Command<?>) command.getPayload()).caller().tenant()));
        this.local = local;
    }

    @Override
    public <C, R> void dispatch(CommandMessage<C> command, CommandCallback<? super C, ? super R> callback) {
        // The sender's unit of work may hold the write lock, for which another node would wait in vain.
        if (CurrentUnitOfWork.isStarted()) {
            local.dispatch(command, callback);
        } else {
            super.<C, R>dispatch(command, mappingFailures(callback, RoutedCommandBus::asRefusal));
        }
    }

    private static Throwable asRefusal(Throwable failure) {
        if (failure instanceof CommandExecutionException) {
            return RefusalDetails.unwrap(failure)
                    .<Throwable>map(Function.identity())
                    .orElse(failure);
        }
        if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(RoutedCommandBus::isOverLimit)) {
            return new Refusal.TooLarge(null, "This write is more than Axon Server takes at once. Send it in parts");
        }
        return failure instanceof SerializationException || failure.getCause() instanceof SerializationException
                ? failure
                : new Refusal.Unavailable(
                        "Axon Server cannot be reached, or found no node for the command. Try again later");
    }

    /** The connector refuses by its own setting, and gRPC by the server's. */
    private static boolean isOverLimit(Throwable cause) {
        return cause instanceof GrpcMessageSizeExceededException
                || (cause instanceof StatusRuntimeException refused
                        && refused.getStatus().getCode() == Status.Code.RESOURCE_EXHAUSTED
                        && String.valueOf(refused.getStatus().getDescription()).contains("exceeds maximum size"));
    }

    private static <C, R> CommandCallback<C, R> mappingFailures(
            CommandCallback<? super C, ? super R> callback, UnaryOperator<Throwable> explain) {
        return (command, result) -> callback.onResult(
                command,
                result.isExceptional()
                        ? GenericCommandResultMessage.<R>asCommandResultMessage(explain.apply(result.exceptionResult()))
                        : result);
    }

    /** The local bus, as Axon Server's requests reach it. */
    private record RefusalWrappingBus(CommandBus bus) implements CommandBus {
        @Override
        public <C> void dispatch(CommandMessage<C> command) {
            bus.dispatch(command);
        }

        @Override
        public <C, R> void dispatch(CommandMessage<C> command, CommandCallback<? super C, ? super R> callback) {
            bus.<C, R>dispatch(
                    command,
                    mappingFailures(
                            callback,
                            failure -> failure instanceof Refusal refusal ? RefusalDetails.wrap(refusal) : failure));
        }

        @Override
        public Registration subscribe(String name, MessageHandler<? super CommandMessage<?>> handler) {
            return bus.subscribe(name, handler);
        }

        @Override
        public Registration registerHandlerInterceptor(
                MessageHandlerInterceptor<? super CommandMessage<?>> interceptor) {
            return bus.registerHandlerInterceptor(interceptor);
        }

        @Override
        public Registration registerDispatchInterceptor(
                MessageDispatchInterceptor<? super CommandMessage<?>> interceptor) {
            return bus.registerDispatchInterceptor(interceptor);
        }
    }
}
