package dev.memoir.server.testing;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.memoir.api.value.Ids;
import dev.memoir.query.config.ClusterSettings;
import io.grpc.ManagedChannelBuilder;
import io.qdrant.client.QdrantClient;
import io.qdrant.client.QdrantGrpcClient;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;

/** Databases and collections under a new name, on servers that others may be using too. */
public record OwnStores(String name, String postgres, String mongodb, String qdrant) implements AutoCloseable {

    static Optional<OwnStores> ifAskedFor() {
        return Boolean.parseBoolean(System.getenv("MEMOIR_TEST_CLUSTER"))
                ? Optional.of(onNamedServers())
                : Optional.empty();
    }

    public static boolean named() {
        return Stream.of("MEMOIR_TEST_POSTGRES_URL", "MEMOIR_TEST_MONGODB_URI")
                .map(System::getenv)
                .allMatch(Objects::nonNull);
    }

    /** On the servers that the {@code MEMOIR_TEST_*} settings name. Without a Qdrant, the index is in Lucene. */
    public static OwnStores onNamedServers() {
        assertThat(named())
                .as("MEMOIR_TEST_POSTGRES_URL and MEMOIR_TEST_MONGODB_URI are set")
                .isTrue();
        return on(
                System.getenv("MEMOIR_TEST_POSTGRES_URL"),
                System.getenv("MEMOIR_TEST_MONGODB_URI"),
                requireNonNullElse(System.getenv("MEMOIR_TEST_QDRANT_URL"), ClusterSettings.NO_QDRANT));
    }

    public static OwnStores on(String postgres, String mongodb, String qdrant) {
        OwnStores stores = new OwnStores(Ids.next("memoir_test"), postgres, mongodb, qdrant);
        stores.execute("CREATE DATABASE " + stores.name);
        return stores;
    }

    public Map<String, String> settings() {
        return Map.of(
                "memoir.postgres-url",
                withOwnDatabase(postgres),
                "memoir.mongodb-uri",
                withOwnDatabase(mongodb),
                "memoir.qdrant-url",
                qdrant,
                "memoir.qdrant-prefix",
                name);
    }

    private String withOwnDatabase(String url) {
        return url.replaceFirst("(//[^/?]*)[^?]*", "$1/" + name);
    }

    public void emptyMongodb() {
        try (MongoClient client = MongoClients.create(mongodb)) {
            client.getDatabase(name).drop();
        }
    }

    public void emptyQdrant() {
        if (qdrant.equals(ClusterSettings.NO_QDRANT)) {
            return;
        }
        var channel = ManagedChannelBuilder.forTarget(URI.create(qdrant).getAuthority())
                .usePlaintext()
                .build();
        try (QdrantClient client = new QdrantClient(
                QdrantGrpcClient.newBuilder(channel, true, false).build())) {
            for (String collection : client.listCollectionsAsync().get()) {
                if (collection.startsWith(name)) {
                    client.deleteCollectionAsync(collection).get();
                }
            }
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    private void execute(String sql) {
        try (Connection connection = DriverManager.getConnection(postgres)) {
            connection.createStatement().execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        execute("DROP DATABASE " + name + " WITH (FORCE)");
        emptyMongodb();
        emptyQdrant();
    }
}
