package dev.memoir.query.adapter.qdrant;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.UncheckedExecutionException;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.index.SearchIndex;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Status;
import io.qdrant.client.QdrantGrpcClient;
import io.qdrant.client.grpc.Collections.CollectionDescription;
import io.qdrant.client.grpc.Collections.ListCollectionsRequest;
import io.qdrant.client.grpc.CollectionsGrpc;
import io.qdrant.client.grpc.PointsGrpc;
import java.net.URI;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The connection to Qdrant. It is made by the first call, so a node can start while the server is down. */
public final class QdrantConnection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(QdrantConnection.class);
    private static final int GRPC_PORT = 6334;
    private static final int READ_SECONDS = 5;
    private static final int WRITE_SECONDS = 30;

    private final ManagedChannel channel;
    private final QdrantGrpcClient client;

    /** @param url {@code http://host:port} of the gRPC port, or {@code https://} for TLS */
    public QdrantConnection(String url, @Nullable String apiKey) {
        URI address = URI.create(url.contains("://") ? url : "http://" + url);
        // An underscore, as in the name of many a container, makes URI give up on host and port.
        String authority = address.getAuthority();
        if (authority == null
                || authority.contains("@")
                || !Set.of("http", "https").contains(address.getScheme())) {
            throw new IllegalArgumentException("it must look like http://host:6334, or https://host:6334 for TLS");
        }
        ManagedChannelBuilder<?> builder = ManagedChannelBuilder.forTarget(
                        "dns:///" + (authority.matches(".*:\\d+") ? authority : authority + ":" + GRPC_PORT))
                .disableServiceConfigLookUp()
                .maxInboundMessageSize(Integer.MAX_VALUE);
        this.channel =
                (address.getScheme().equals("https") ? builder.useTransportSecurity() : builder.usePlaintext()).build();
        QdrantGrpcClient.Builder settings = QdrantGrpcClient.newBuilder(channel, true, false);
        this.client = (apiKey == null ? settings : settings.withApiKey(apiKey)).build();
    }

    /** The index in a collection, which is made by the first write, for vectors of one dimension. */
    public SearchIndex index(String collection, int dimension) {
        return new QdrantSearchIndex(
                new QdrantCollection(this, new QdrantSchema(this, collection, dimension)),
                new SuppliedVectorCollections(this, collection));
    }

    PointsGrpc.PointsFutureStub reading() {
        return client.points().withDeadlineAfter(READ_SECONDS, TimeUnit.SECONDS);
    }

    PointsGrpc.PointsFutureStub writing() {
        return client.points().withDeadlineAfter(WRITE_SECONDS, TimeUnit.SECONDS);
    }

    CollectionsGrpc.CollectionsFutureStub collections() {
        return client.collections().withDeadlineAfter(WRITE_SECONDS, TimeUnit.SECONDS);
    }

    public Set<String> collectionNames() {
        return reply(collections().list(ListCollectionsRequest.getDefaultInstance())).stream()
                .flatMap(reply -> reply.getCollectionsList().stream())
                .map(CollectionDescription::getName)
                .collect(Collectors.toSet());
    }

    /** Waits for a reply. It is empty if the collection is missing, or if one that was to be created exists. */
    <T> Optional<T> reply(Future<T> call) {
        try {
            return Optional.ofNullable(Futures.getUnchecked(call));
        } catch (UncheckedExecutionException e) {
            Status status = Status.fromThrowable(e);
            return switch (status.getCode()) {
                case NOT_FOUND, ALREADY_EXISTS -> Optional.empty();
                default -> throw new Refusal.Unavailable(describe(status));
            };
        }
    }

    private String describe(Status status) {
        return switch (status.getCode()) {
            case UNAVAILABLE, CANCELLED -> {
                // Left alone, gRPC would wait up to two minutes before it tried again.
                channel.resetConnectBackoff();
                yield "Qdrant cannot be reached";
            }
            case DEADLINE_EXCEEDED -> "Qdrant did not answer in time";
            case UNAUTHENTICATED, PERMISSION_DENIED -> "Qdrant refused the key in MEMOIR_QDRANT_API_KEY, or wants one";
            default -> {
                LOG.debug("Qdrant answered {}: {}", status.getCode(), status.getDescription());
                yield "Qdrant answered with error " + status.getCode();
            }
        };
    }

    @Override
    public void close() {
        client.close();
    }
}
