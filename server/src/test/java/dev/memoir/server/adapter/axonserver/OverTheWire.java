package dev.memoir.server.adapter.axonserver;

import static org.assertj.core.api.Assertions.assertThat;

import org.axonframework.axonserver.connector.AxonServerConfiguration;
import org.axonframework.axonserver.connector.command.CommandSerializer;
import org.axonframework.commandhandling.CommandBus;
import org.axonframework.commandhandling.GenericCommandResultMessage;
import org.axonframework.serialization.Serializer;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;

/**
 * While the HTTP tests run on a cluster, takes every command and every result through the connector's own encoding, so that
 * one which could not cross Axon Server fails a test.
 */
@Component
@ConditionalOnProperty("memoir.qdrant-prefix")
class OverTheWire {
    OverTheWire(CommandBus bus, Serializer serializer) {
        CommandSerializer wire = wire(serializer);
        bus.registerDispatchInterceptor(commands -> (index, command) -> {
            var sent = wire.serialize(command, "tenant", 0);
            assertThat(sent.getSerializedSize()).isLessThan(AxonServerConnectorConfiguration.MESSAGE_BYTES);
            return wire.deserialize(sent);
        });
        bus.registerHandlerInterceptor((work, chain) -> wire.deserialize(
                        wire.serialize(new GenericCommandResultMessage<>(chain.proceed()), "request"))
                .getPayload());
    }

    static CommandSerializer wire(Serializer serializer) {
        AxonServerConfiguration configuration = new AxonServerConfiguration();
        configuration.setComponentName("memoir");
        return new CommandSerializer(serializer, configuration);
    }
}
