package dev.memoir.query.adapter.mongo;

import com.mongodb.ClientBulkWriteException;
import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoException;
import com.mongodb.MongoExecutionTimeoutException;
import com.mongodb.MongoSecurityException;
import com.mongodb.MongoServerException;
import com.mongodb.MongoSocketReadTimeoutException;
import com.mongodb.WriteError;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.connection.ClusterDescription;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.store.ViewStore;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.data.mongodb.core.MongoOperations;
import org.springframework.data.mongodb.core.MongoTemplate;

/** The connection to MongoDB. It is made in the background, so a node can start while the server is down. */
public final class MongoConnection implements AutoCloseable {
    private static final String VECTORS = "vectors";
    private static final Pattern PREVIOUS_VIEWS = Pattern.compile("views-(\\d+)");

    private final MongoClient client;
    private final MongoOperations operations;
    private final Duration longestRead;
    private final String database;
    private final BulkWriter writer;

    /** Connects without Spring Boot, with the same settings. */
    public MongoConnection(MongoAddress address) {
        this(address, MongoClients.create(address.settings()));
    }

    private MongoConnection(MongoAddress address, MongoClient client) {
        this(address, client, new MongoTemplate(client, address.database()));
    }

    MongoConnection(MongoAddress address, MongoClient client, MongoOperations operations) {
        this.client = client;
        this.operations = operations;
        this.longestRead = Duration.ofMillis(
                address.settings().getSocketSettings().getReadTimeout(TimeUnit.MILLISECONDS) * 9L / 10);
        this.database = address.database();
        this.writer = new BulkWriter(client, database);
    }

    /** The views of a generation. The first write makes their collections. */
    public ViewStore views(String generation) {
        return new MongoViewStore(this, new CollectionPerKindLayout(generation));
    }

    /** The views of a generation that the last release made. */
    public ViewStore previousViews(String generation) {
        return new MongoViewStore(this, new SingleCollectionLayout("views-" + generation));
    }

    public ViewStore vectorCache() {
        return new MongoViewStore(this, new VectorCacheLayout(VECTORS));
    }

    /** The generations of which a collection exists. */
    public Set<String> generations() {
        Set<String> generations = new HashSet<>();
        for (String collection : call(MongoOperations::getCollectionNames)) {
            CollectionPerKindLayout.generationOf(collection).ifPresent(generations::add);
            Matcher previous = PREVIOUS_VIEWS.matcher(collection);
            if (previous.matches()) {
                generations.add(previous.group(1));
            }
        }
        return generations;
    }

    /** Makes names such as {@code memories} show the collections of a generation. */
    public void pointStableNamesAt(String generation) {
        run(mongo -> StableNames.pointAt(new CollectionPerKindLayout(generation), client.getDatabase(database)));
    }

    /** Applies writes in order, and returns how many documents the replacements among them matched or added. */
    long write(List<BulkWriter.Write> writes) {
        return call(mongo -> writer.apply(writes));
    }

    void run(Consumer<MongoOperations> action) {
        call(mongo -> {
            action.accept(mongo);
            return true;
        });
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
            if (isFromEarlierClaim(cause)) {
                return new Refusal.Unavailable("MongoDB refused a write, since its segment has been claimed again");
            }
            if (cause instanceof MongoServerException error) {
                return new Refusal.Unavailable("MongoDB answered with error " + error.getCode());
            }
        }
        return new Refusal.Unavailable("MongoDB cannot be reached");
    }

    private static boolean isFromEarlierClaim(Throwable failure) {
        Collection<? extends WriteError> errors = List.of();
        if (failure instanceof ClientBulkWriteException acrossCollections) {
            errors = acrossCollections.getWriteErrors().values();
        } else if (failure instanceof MongoBulkWriteException inOneCollection) {
            errors = inOneCollection.getWriteErrors();
        }
        return errors.stream().anyMatch(error -> error.getCode() == SegmentClaim.IMMUTABLE_FIELD);
    }

    @Override
    public void close() {
        client.close();
    }
}
