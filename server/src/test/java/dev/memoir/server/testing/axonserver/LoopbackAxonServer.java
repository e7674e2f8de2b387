package dev.memoir.server.testing.axonserver;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * A test server for Axon's real connector, built on the connector's gRPC stubs. It keeps to the protocol's own
 * description, and shows nothing about how Axon Server itself behaves beyond that.
 */
public final class LoopbackAxonServer implements AutoCloseable {
    /** Axon Server's own default. */
    public static final int DEFAULT_LIMIT = 4 << 20;

    /** As in the Compose file. */
    private static final int RAISED_LIMIT = 64 << 20;

    private final int maxMessageBytes;
    private final EventService events;
    private final CommandService commands = new CommandService();
    private final Dashboard dashboard = new Dashboard();
    private Server server;
    private int port;

    /** @param maxMessageBytes the limit of a message, and of a transaction's events together */
    public LoopbackAxonServer(int maxMessageBytes) {
        this.maxMessageBytes = maxMessageBytes;
        this.events = new EventService(maxMessageBytes);
        start();
    }

    /** Starts one if the HTTP tests on a cluster are to keep their log there. */
    public static Optional<LoopbackAxonServer> ifAskedFor() {
        return Boolean.parseBoolean(System.getenv("MEMOIR_TEST_AXON_SERVER"))
                ? Optional.of(new LoopbackAxonServer(RAISED_LIMIT))
                : Optional.empty();
    }

    public Map<String, String> settings() {
        return Map.of("memoir.axon-server", "127.0.0.1:" + port);
    }

    public EventService events() {
        return events;
    }

    public Dashboard dashboard() {
        return dashboard;
    }

    /** Listens on the same port as before, with the same events. */
    public void start() {
        try {
            server = NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", port))
                    .maxInboundMessageSize(maxMessageBytes)
                    // The connector pings each second, for which gRPC would otherwise close the connection.
                    .permitKeepAliveTime(500, TimeUnit.MILLISECONDS)
                    .permitKeepAliveWithoutCalls(true)
                    .addService(events)
                    .addService(commands)
                    .addService(new QueryService())
                    .addService(dashboard)
                    .build()
                    .start();
            port = server.getPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Cuts every connection in the middle of whatever it carries. */
    public void dropConnections() {
        close();
        start();
    }

    @Override
    public void close() {
        try {
            assertThat(server.shutdownNow().awaitTermination(1, TimeUnit.MINUTES))
                    .isTrue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
