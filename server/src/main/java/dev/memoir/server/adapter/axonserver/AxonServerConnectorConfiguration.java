package dev.memoir.server.adapter.axonserver;

import dev.memoir.api.value.Limits;
import dev.memoir.command.runtime.eventstore.RemoteEventStore;
import dev.memoir.common.port.ProcessorRegistry;
import java.lang.management.ManagementFactory;
import org.axonframework.axonserver.connector.AxonServerConfiguration;
import org.axonframework.axonserver.connector.AxonServerConnectionManager;
import org.axonframework.axonserver.connector.event.axon.AxonServerEventStore;
import org.axonframework.axonserver.connector.query.AxonServerQueryBus;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.eventsourcing.snapshotting.SnapshotFilter;
import org.axonframework.queryhandling.SimpleQueryBus;
import org.axonframework.serialization.Serializer;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Replaces the starter's Axon Server wiring, whose event store would not commit together with the vault. */
@Configuration(proxyBeanMethods = false)
@Conditional(AxonServerConnectorConfiguration.Named.class)
class AxonServerConnectorConfiguration {
    private static final String SETTING = "memoir.axon-server";

    /** Room for the largest request, as JSON or sealed in Base64. The server's own limit must be as high. */
    static final int MESSAGE_BYTES = 2 * Limits.BODY_BYTES;

    /** What the connector applies when its setting is 0. */
    private static final int DEFAULT_MESSAGE_BYTES = 4 * Limits.KB * Limits.KB;

    /** The fewest that the connector allows. Its default of 5,000 could hold gigabytes for a reader that lags. */
    private static final int BUFFERED_EVENTS = 64;

    static final class Named implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !context.getEnvironment().getProperty(SETTING, "").isBlank();
        }
    }

    /** The connector's own settings, such as {@code axon.axonserver.token}, are bound over these. */
    @Bean
    AxonServerConfiguration axonServerConfiguration(Environment environment) {
        AxonServerConfiguration configuration = new AxonServerConfiguration();
        configuration.setServers(environment.getRequiredProperty(SETTING).strip());
        configuration.setComponentName("memoir");
        configuration.setClientId(
                "memoir-" + ManagementFactory.getRuntimeMXBean().getName());
        configuration.setMaxMessageSize(MESSAGE_BYTES);
        configuration.setEventFlowControl(new AxonServerConfiguration.FlowControlConfiguration(
                BUFFERED_EVENTS, BUFFERED_EVENTS / 2, BUFFERED_EVENTS / 2));
        // An Axon Server replica that lags would look like a log that is shorter than the read stores.
        configuration.setForceReadFromLeader(true);
        Binder.get(environment).bind("axon.axonserver", Bindable.ofInstance(configuration));
        return configuration;
    }

    @Bean(initMethod = "start", destroyMethod = "shutdown")
    AxonServerConnectionManager axonServerConnections(AxonServerConfiguration configuration) {
        return AxonServerConnectionManager.builder()
                .routingServers(configuration.getServers())
                .axonServerConfiguration(configuration)
                .build();
    }

    @Bean
    RemoteEventStore axonServerStore(
            AxonServerConnectionManager connections,
            AxonServerConfiguration configuration,
            Serializer serializer,
            org.axonframework.config.Configuration axon) {
        return new RemoteEventStore(
                "Axon Server",
                AxonServerEventStore.builder()
                        .platformConnectionManager(connections)
                        .configuration(configuration)
                        .eventSerializer(serializer)
                        .upcasterChain(axon.upcasterChain())
                        .snapshotSerializer(serializer)
                        .snapshotFilter(SnapshotFilter.allowAll())
                        .build(),
                configuration.getMaxMessageSize() > 0 ? configuration.getMaxMessageSize() : DEFAULT_MESSAGE_BYTES);
    }

    @Bean
    @Primary
    RoutedCommandBus routedCommandBus(
            AxonServerConnectionManager connections,
            AxonServerConfiguration configuration,
            @Qualifier("localSegment") SimpleCommandBus local,
            Serializer serializer) {
        return new RoutedCommandBus(connections, configuration, local, serializer);
    }

    /**
     * Queries are registered with Axon Server, but answered on the node that asks. Every node has every handler,
     * waiting for a write must not block the connector's few threads, and a full page can exceed the message limit.
     */
    @Bean(destroyMethod = "")
    AxonServerQueryBus queryBus(
            AxonServerConnectionManager connections, AxonServerConfiguration configuration, Serializer serializer) {
        SimpleQueryBus local = SimpleQueryBus.builder().build();
        return AxonServerQueryBus.builder()
                .axonServerConnectionManager(connections)
                .configuration(configuration)
                .localSegment(local)
                .updateEmitter(local.queryUpdateEmitter())
                .messageSerializer(serializer)
                .genericSerializer(serializer)
                .enabledLocalSegmentShortCut()
                .build();
    }

    @Bean
    ProcessorRegistry processorBoard(AxonServerConnectionManager connections, AxonServerConfiguration configuration) {
        return new AxonServerProcessorRegistry(connections, configuration.getContext())::register;
    }
}
