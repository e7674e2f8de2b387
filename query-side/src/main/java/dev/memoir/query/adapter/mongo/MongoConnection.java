package dev.memoir.query.adapter.mongo;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoException;
import com.mongodb.MongoExecutionTimeoutException;
import com.mongodb.MongoSecurityException;
import com.mongodb.MongoServerException;
import com.mongodb.MongoSocketReadTimeoutException;
import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.connection.ClusterDescription;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.store.ViewStore;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.data.mongodb.core.MongoOperations;
import org.springframework.data.mongodb.core.MongoTemplate;

/** The connection to MongoDB. It is made in the background, so a node can start while the server is down. */
public final class MongoConnection implements AutoCloseable {
    private static final String DEFAULT_DATABASE = "memoir";
    private static final int FIND_SERVER_SECONDS = 2;
    private static final int REPLY_SECONDS = 10;

    private final MongoClient client;
    private final MongoOperations operations;
    private final Duration longestRead;

    /** @param uri may change the time-outs, but neither the write concern nor where reads go */
    public MongoConnection(String uri) {
        ConnectionString address = new ConnectionString(uri);
        MongoClientSettings settings = MongoClientSettings.builder()
                .applicationName("memoir")
                .applyToClusterSettings(each -> each.serverSelectionTimeout(FIND_SERVER_SECONDS, TimeUnit.SECONDS))
                .applyToServerSettings(each -> each.heartbeatFrequency(1, TimeUnit.SECONDS))
                .applyToSocketSettings(each -> each.connectTimeout(FIND_SERVER_SECONDS, TimeUnit.SECONDS)
                        .readTimeout(REPLY_SECONDS, TimeUnit.SECONDS))
                .applyConnectionString(address)
                // With a weaker write concern, a failover could keep a checkpoint and lose the rows before it.
                .writeConcern(WriteConcern.MAJORITY.withJournal(true))
                .readPreference(ReadPreference.primary())
                .build();
        this.client = MongoClients.create(settings);
        this.longestRead =
                Duration.ofMillis(settings.getSocketSettings().getReadTimeout(TimeUnit.MILLISECONDS) * 9L / 10);
        this.operations = new MongoTemplate(client, requireNonNullElse(address.getDatabase(), DEFAULT_DATABASE));
    }

    /** The store in a collection, which is made by the first write. */
    public ViewStore store(String collection) {
        return new MongoViewStore(this, collection);
    }

    public Set<String> collectionNames() {
        return call(MongoOperations::getCollectionNames);
    }

    /** The server's time limit for a read, or 0 for none. It is under the client's, so retries do not pile up. */
    Duration longestRead() {
        return longestRead;
    }

    <T> T call(Function<MongoOperations, T> action) {
        ClusterDescription cluster = client.getClusterDescription();
        if (!cluster.hasWritableServer()
                && cluster.getServerDescriptions().stream().anyMatch(server -> server.getException() != null)) {
            throw refusal(null);
        }
        try {
            return action.apply(operations);
        } catch (DataAccessException | MongoException e) {
            throw refusal(e);
        }
    }

    /** Leaves out MongoDB's own message, since it may quote a document. */
    private static Refusal refusal(@Nullable Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof MongoSecurityException) {
                return new Refusal.Unavailable("MongoDB refused the credentials in MEMOIR_MONGODB_URI");
            }
            if (cause instanceof MongoExecutionTimeoutException || cause instanceof MongoSocketReadTimeoutException) {
                return new Refusal.Unavailable("MongoDB did not answer in time");
            }
            if (cause instanceof MongoServerException error) {
                return new Refusal.Unavailable("MongoDB answered with error " + error.getCode());
            }
        }
        return new Refusal.Unavailable("MongoDB cannot be reached");
    }

    @Override
    public void close() {
        client.close();
    }
}
