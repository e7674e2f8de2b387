package dev.memoir.server.testing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.memoir.api.value.Ids;
import dev.memoir.query.cluster.ClusterSettings;
import io.grpc.ManagedChannelBuilder;
import io.qdrant.client.QdrantClient;
import io.qdrant.client.QdrantGrpcClient;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;

/** Databases and collections under a new name, on servers that others may be using too. */
public record OwnStores(String name, String postgres, String mongodb, String qdrant) implements AutoCloseable {

    /** On the servers that the {@code MEMOIR_TEST_*} settings name. Without a Qdrant, the index is in Lucene. */
    static Optional<OwnStores> ifAskedFor() {
        if (!Boolean.parseBoolean(System.getenv("MEMOIR_TEST_CLUSTER"))) {
            return Optional.empty();
        }
        return Optional.of(on(
                requireNonNull(System.getenv("MEMOIR_TEST_POSTGRES_URL"), "MEMOIR_TEST_POSTGRES_URL is not set"),
                requireNonNull(System.getenv("MEMOIR_TEST_MONGODB_URI"), "MEMOIR_TEST_MONGODB_URI is not set"),
                requireNonNullElse(System.getenv("MEMOIR_TEST_QDRANT_URL"), ClusterSettings.NO_QDRANT)));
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
