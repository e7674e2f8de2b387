package dev.memoir.server.runtime.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.ServerProcess;
import dev.memoir.server.testing.StalledClients;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The timeouts here are far longer than a test waits, so nothing ends by them. */
@Tag("slow")
class StalledConnectionsTest {

    @AutoClose
    private final StalledClients stalled = new StalledClients();

    @AutoClose
    private OwnServer server;

    private Client api;

    @BeforeEach
    void start() throws IOException, InterruptedException {
        server = new OwnServer();
        api = server.start(
                Map.of("server.tomcat.connection-timeout", "1h", "spring.lifecycle.timeout-per-shutdown-phase", "1h"));
    }

    @Test
    void theOldestOfTooManyIncompleteRequestsIsClosed() throws IOException {
        Socket oldest = stalled.open(api.anonymous(), "GET /actuator/health", "X-Slow: a");
        api.get("/actuator/health").is(200);
        for (int i = 0; i < 2 * HeaderLimitingProtocol.MOST_INCOMPLETE; i++) {
            stalled.open(api.anonymous(), "GET /actuator/health", "X-Slow: a");
        }

        assertThat(StalledClients.restOf(oldest)).isEmpty();
        api.get("/actuator/health").is(200);
    }

    @Test
    void stalledClientsDoNotHoldUpAShutdown() throws IOException {
        for (int i = 0; i < 12; i++) {
            api.put("/agents/a/memory/k" + i, "{'value':'%s'}", "x".repeat(1_000_000))
                    .is(200);
        }
        stalled.open(api, "POST /v1/memory/import", "Content-Length: 100\r\n\r\n{");
        for (Socket reader : List.of(
                stalled.open(api, "GET /v1/memory/export", "\r\n"),
                stalled.open(api, "GET /v1/memory/events", "Accept: text/event-stream\r\n\r\n"))) {
            assertThat(StalledClients.statusOf(reader)).isEqualTo(200);
        }

        assertThat(CompletableFuture.runAsync(server::stop)).succeedsWithin(ServerProcess.PATIENCE);
    }
}
