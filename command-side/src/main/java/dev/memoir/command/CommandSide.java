package dev.memoir.command;

import dev.memoir.api.log.Beacon;
import dev.memoir.api.log.Leases;
import dev.memoir.command.database.Database;
import dev.memoir.command.database.Topic;
import dev.memoir.command.database.Transactions;
import dev.memoir.command.dispatch.Provenance;
import dev.memoir.command.dispatch.SerialCommandBus;
import dev.memoir.command.log.DistantStore;
import dev.memoir.command.log.StoredLog;
import dev.memoir.command.postgres.PostgresBackend;
import dev.memoir.command.saga.VaultSagaStore;
import dev.memoir.command.saga.VaultTokenStore;
import dev.memoir.command.serialization.StorageSerializer;
import dev.memoir.command.sqlite.SqliteBackend;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import org.axonframework.commandhandling.CommandBus;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.commandhandling.gateway.DefaultCommandGateway;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.messaging.correlation.CorrelationDataProvider;
import org.axonframework.modelling.saga.repository.SagaStore;
import org.axonframework.serialization.Serializer;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;

/**
 * The event log, the vault and a handler for every command. It needs an {@link InstantSource} bean and Axon's Spring
 * Boot starter.
 */
@Configuration(proxyBeanMethods = false)
@ComponentScan
public class CommandSide {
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

    @Bean
    Transactions axonTransactionManager(Database database) {
        return database.transactions();
    }

    /** Axon uses it for events and messages too. */
    @Bean
    @Primary
    Serializer serializer() {
        return new StorageSerializer();
    }

    @Bean
    StoredLog eventStore(Database database, Serializer serializer, Optional<DistantStore> axonServer) {
        return StoredLog.open(database, serializer, axonServer);
    }

    @Bean
    Beacon beacon(Database database) {
        return database.beacon(Topic.READS);
    }

    @Bean
    CorrelationDataProvider provenance() {
        return new Provenance();
    }

    @Bean
    @Qualifier("localSegment")
    SimpleCommandBus commandBus(Database database) {
        return new SerialCommandBus(database);
    }

    @Bean
    CommandGateway commandGateway(CommandBus commandBus) {
        return DefaultCommandGateway.builder()
                .commandBus(commandBus)
                .commandCallback(SerialCommandBus.QUIET)
                .build();
    }

    @Bean
    TokenStore tokenStore(Database database, Serializer serializer) {
        return new VaultTokenStore(database, serializer);
    }

    @Bean
    Leases leases(Database database, Serializer serializer) {
        return new Leases(new VaultTokenStore(database, serializer, Leases.LIFETIME), database.transactions());
    }

    @Bean
    SagaStore<Object> sagaStore(Database database, Serializer serializer) {
        return new VaultSagaStore(database, serializer);
    }
}
