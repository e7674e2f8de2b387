package dev.memoir.query.config;

import dev.memoir.query.adapter.mongo.MongoAddress;
import dev.memoir.query.adapter.mongo.MongoConnection;
import dev.memoir.query.adapter.qdrant.QdrantConnection;
import dev.memoir.query.port.ReadStores;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.ViewStore;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps the views and cached vectors in MongoDB, and the index in Qdrant. Neither server has to be up yet. */
public final class ClusterReadStores implements ReadStores, AutoCloseable {
    private final MongoConnection mongo;
    private final @Nullable QdrantConnection qdrant;
    private final String prefix;
    private final ReadStores local;
    private final int dimension;

    /**
     * @param mongo stays open when this is closed
     * @param local holds the index if there is no Qdrant
     */
    public ClusterReadStores(ClusterSettings settings, MongoConnection mongo, ReadStores local, int dimension) {
        this.qdrant = settings.qdrantUrl().equals(ClusterSettings.NO_QDRANT)
                ? null
                : connect(
                        () -> new QdrantConnection(settings.qdrantUrl(), settings.qdrantApiKey()),
                        "MEMOIR_QDRANT_URL must name the gRPC port, as http://HOST:6334, or as https://HOST:6334 for TLS.");
        this.mongo = mongo;
        this.prefix = settings.qdrantPrefix();
        this.local = local;
        this.dimension = dimension;
    }

    public static MongoAddress mongoAddress(ClusterSettings settings) {
        return connect(
                () -> new MongoAddress(settings.mongodbUri()),
                "MEMOIR_MONGODB_URI must look like mongodb://USER:SECRET@HOST:27017/DATABASE.");
    }

    private static <T> T connect(Supplier<T> server, String advice) {
        try {
            return server.get();
        } catch (IllegalArgumentException malformed) {
            throw new ClusterSettings.Unusable(advice);
        }
    }

    @Override
    public ViewStore views(String generation) {
        return mongo.views(generation);
    }

    @Override
    public ViewStore previousViews(String generation) {
        return mongo.previousViews(generation);
    }

    @Override
    public void pointStableNamesAt(String generation) {
        mongo.pointStableNamesAt(generation);
    }

    @Override
    public SearchIndex index(String generation) {
        return qdrant == null ? local.index(generation) : qdrant.index(prefix + "-index-" + generation, dimension);
    }

    @Override
    public boolean sharesIndex() {
        return qdrant != null;
    }

    @Override
    public ViewStore vectorCache() {
        return mongo.vectorCache();
    }

    @Override
    public Set<String> generations() {
        Set<String> generations = new HashSet<>(local.generations());
        generations.addAll(mongo.generations());
        if (qdrant != null) {
            generations.addAll(numbersAfter(prefix + "-index-", qdrant.collectionNames()));
        }
        return generations;
    }

    private static List<String> numbersAfter(String start, Set<String> names) {
        return names.stream()
                .map(Pattern.compile(Pattern.quote(start) + "(\\d+)(-.*)?")::matcher)
                .filter(Matcher::matches)
                .map(name -> name.group(1))
                .toList();
    }

    @Override
    public void drop(String generation) {
        local.drop(generation);
        views(generation).clear();
        previousViews(generation).clear();
        if (qdrant != null) {
            index(generation).clear();
        }
    }

    @Override
    public ReadStores local() {
        return local;
    }

    @Override
    public void close() {
        if (qdrant != null) {
            qdrant.close();
        }
    }
}
