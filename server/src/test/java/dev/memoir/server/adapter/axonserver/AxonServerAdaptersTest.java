package dev.memoir.server.adapter.axonserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.transfer.FixMoment;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import io.axoniq.axonserver.connector.AxonServerConnection;
import io.axoniq.axonserver.connector.AxonServerConnectionFactory;
import io.axoniq.axonserver.connector.control.ControlChannel;
import io.axoniq.axonserver.connector.impl.ServerAddress;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.axonframework.axonserver.connector.AxonServerConfiguration;
import org.axonframework.axonserver.connector.AxonServerConnectionManager;
import org.axonframework.commandhandling.CommandBus;
import org.axonframework.commandhandling.CommandMessage;
import org.axonframework.commandhandling.GenericCommandMessage;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.commandhandling.callbacks.FutureCallback;
import org.axonframework.common.Registration;
import org.axonframework.eventhandling.StreamingEventProcessor;
import org.axonframework.messaging.unitofwork.DefaultUnitOfWork;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What can be shown without an Axon Server. The connector is pointed at a loopback port that nothing listens on. */
class AxonServerAdaptersTest {
    private static final CommandMessage<?> COMMAND = GenericCommandMessage.asCommandMessage(new FixMoment(Caller.ROOT));

    private final AxonServerConfiguration configuration = new AxonServerConfiguration();
    private int closedPort;

    @BeforeEach
    void pointAtAClosedPort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closedPort = socket.getLocalPort();
            configuration.setServers("127.0.0.1:" + closedPort);
            configuration.setComponentName("memoir");
        }
    }

    @Test
    void aCommandFromInsideAUnitOfWorkStaysOnThisNodeAndAnyOtherIsRefusedAsUnavailable() {
        SimpleCommandBus local = SimpleCommandBus.builder().build();
        local.subscribe(COMMAND.getCommandName(), command -> "handled here");
        AxonServerConnectionManager connections = connectionSettings().build();
        try {
            CommandBus bus = new RoutedCommandBus(
                    connections, configuration, local, new StorageSerializer(new SagaTypes(List.of())));
            FutureCallback<Object, Object> nested = new FutureCallback<>();
            FutureCallback<Object, Object> routed = new FutureCallback<>();

            DefaultUnitOfWork.startAndGet(COMMAND).execute(() -> bus.dispatch(COMMAND, nested));
            bus.dispatch(COMMAND, routed);

            assertThat(nested.getResult(1, TimeUnit.MINUTES).getPayload()).isEqualTo("handled here");
            assertThat(routed.getResult(1, TimeUnit.MINUTES).exceptionResult()).isInstanceOf(Refusal.Unavailable.class);
        } finally {
            connections.shutdown();
        }
    }

    @Test
    void aProcessorThatAxonsConfigurationDoesNotKnowIsRegisteredUntilItIsCancelled() {
        List<Object> shown = new ArrayList<>();
        ControlChannel channel = standIn(ControlChannel.class, (self, method, arguments) -> {
            shown.add(arguments[0]);
            return (io.axoniq.axonserver.connector.Registration) () -> {
                shown.remove(arguments[0]);
                return CompletableFuture.completedFuture(null);
            };
        });
        AxonServerConnectionManager connections =
                new AxonServerConnectionManager(
                        connectionSettings(),
                        AxonServerConnectionFactory.forClient("memoir")
                                .routingServers(new ServerAddress("127.0.0.1", closedPort))
                                .build()) {
                    @Override
                    public AxonServerConnection getConnection(String context) {
                        return standIn(AxonServerConnection.class, (self, method, arguments) -> channel);
                    }
                };
        try {
            Registration registration = new AxonServerProcessorRegistry(connections, "default")
                    .register(standIn(StreamingEventProcessor.class, (self, method, arguments) -> "views-2"));
            assertThat(shown).containsExactly("views-2");

            assertThat(registration.cancel()).isTrue();
            assertThat(shown).isEmpty();
        } finally {
            connections.shutdown();
        }
    }

    private AxonServerConnectionManager.Builder connectionSettings() {
        return AxonServerConnectionManager.builder()
                .routingServers(configuration.getServers())
                .axonServerConfiguration(configuration);
    }

    private static <T> T standIn(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
