package dev.memoir.command;

import dev.memoir.command.adapter.httpclient.AddressPolicy;
import dev.memoir.command.adapter.httpclient.HttpWebhookSender;
import dev.memoir.command.adapter.openai.OpenAiLanguageModel;
import dev.memoir.command.adapter.postgres.PostgresBackend;
import dev.memoir.command.adapter.sqlite.SqliteBackend;
import dev.memoir.command.port.LanguageModel;
import dev.memoir.command.port.WebhookSender;
import dev.memoir.command.runtime.commandbus.CallerCorrelationDataProvider;
import dev.memoir.command.runtime.commandbus.TenantLockingCommandBus;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.LazyTransactionManager;
import dev.memoir.command.runtime.database.NotificationTopic;
import dev.memoir.command.runtime.eventstore.EventLogStore;
import dev.memoir.command.runtime.eventstore.RemoteEventStore;
import dev.memoir.command.runtime.saga.VaultTokenStore;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.LeaseStore;
import dev.memoir.common.runtime.InvalidSettingException;
import dev.memoir.common.runtime.SettingValues;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import org.axonframework.commandhandling.CommandBus;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.commandhandling.gateway.DefaultCommandGateway;
import org.axonframework.messaging.correlation.CorrelationDataProvider;
import org.axonframework.serialization.Serializer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;

/**
 * Configures the event store, the vault and the command bus, and finds the aggregates, sagas and command handlers. It
 * needs an {@link InstantSource} bean and Axon's Spring Boot starter.
 */
@Configuration(proxyBeanMethods = false)
@ComponentScan
public class CommandSideConfiguration {
    /** The file that holds an embedded server's log and vault. Its folder holds nothing else. */
    public static Path databaseIn(Path dataFolder) {
        return dataFolder.resolve("log").resolve("memoir.db");
    }

    /** The log and the vault: in PostgreSQL if its URL is not blank, and otherwise in the data folder. */
    public static Database open(Path dataFolder, String postgresUrl) {
        return new Database(
                postgresUrl.isBlank() ? SqliteBackend.open(databaseIn(dataFolder)) : PostgresBackend.open(postgresUrl));
    }

    @Bean
    Database logDatabase(
            @Value("${memoir.data-dir:data}") String dataDir, @Value("${memoir.postgres-url:}") String postgresUrl) {
        return open(Path.of(dataDir), postgresUrl);
    }

    /** Without its settings there is no such bean, and summaries are plain ones. */
    @Bean
    @Nullable
    LanguageModel languageModel(
            @Value("${memoir.llm.url:}") String url,
            @Value("${memoir.llm.model:}") String model,
            @Value("${memoir.llm.api-key:}") String apiKey,
            @Value("${memoir.llm.timeout:}") String timeout) {
        return url.isBlank() && model.isBlank()
                ? null
                : new OpenAiLanguageModel(
                        url.strip(),
                        model.strip(),
                        apiKey.strip(),
                        SettingValues.duration("MEMOIR_LLM_TIMEOUT", timeout, Duration.ofSeconds(30)));
    }

    @Bean
    WebhookSender webhookSender(
            @Value("${memoir.webhook.allowed-networks:}") String allowedNetworks,
            @Value("${memoir.webhook.follow-redirects:}") String followRedirects) {
        if (!followRedirects.strip().matches("(?i)|true|false")) {
            throw new InvalidSettingException("MEMOIR_WEBHOOK_FOLLOW_REDIRECTS must be true or false.");
        }
        return new HttpWebhookSender(
                new AddressPolicy(allowedNetworks),
                Boolean.parseBoolean(followRedirects.strip()),
                WebhookSender.TIMEOUT);
    }

    @Bean
    LazyTransactionManager axonTransactionManager(Database database) {
        return database.transactions();
    }

    /** Axon uses it for events and messages too. */
    @Bean
    @Primary
    Serializer serializer(SagaTypes sagas) {
        return new StorageSerializer(sagas);
    }

    /** The starter puts every {@code EventUpcaster} bean into the chain, in the order of its {@code @Order}. */
    @Bean
    EventLogStore eventStore(
            Database database,
            Serializer serializer,
            org.axonframework.config.Configuration axon,
            Optional<RemoteEventStore> axonServer) {
        return EventLogStore.open(database, serializer, axon.upcasterChain(), axonServer);
    }

    @Bean
    ChangeNotifier notifier(Database database) {
        return database.notifier(NotificationTopic.READS);
    }

    @Bean
    CorrelationDataProvider correlationDataProvider() {
        return new CallerCorrelationDataProvider();
    }

    @Bean
    @Qualifier("localSegment")
    SimpleCommandBus commandBus(Database database, Optional<RemoteEventStore> axonServer) {
        return new TenantLockingCommandBus(database, axonServer.isEmpty());
    }

    @Bean
    CommandGateway commandGateway(CommandBus commandBus) {
        return DefaultCommandGateway.builder()
                .commandBus(commandBus)
                .commandCallback(TenantLockingCommandBus.QUIET)
                .build();
    }

    @Bean
    LeaseStore leaseStore(Database database, Serializer serializer) {
        return new LeaseStore(new VaultTokenStore(database, serializer, LeaseStore.LIFETIME), database.transactions());
    }
}
