package dev.memoir.server.runtime.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.ServerProcess;
import dev.memoir.server.testing.StalledClients;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SlowClientsTest {

    private static OwnServer server;
    private static Client root;

    private final Client api = root.newTenant();

    @AutoClose
    private final StalledClients stalled = new StalledClients();

    /** A tenant has one stream here, so an export is served only once the one before it has ended. */
    @BeforeAll
    static void start() throws IOException, InterruptedException {
        server = new OwnServer();
        root = server.start(Map.of("server.tomcat.connection-timeout", "2s", "server.tomcat.threads.max", "20"));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void aStalledUploadIsCutOff() throws IOException {
        Socket socket = stalled.open(api, "POST /v1/memory/memories", "Content-Length: 100\r\n\r\n{");

        assertThat(StalledClients.restOf(socket)).startsWith("HTTP/1.1 400").contains("did not arrive whole");
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST /v1/memory/memories", "POST /v1/memory/import", "POST /v1/memory/no-such-route"})
    void aTrickleOfABodyIsCutOff(String route) throws IOException {
        assertCutOffWhileTrickling(stalled.open(api, route, "Content-Length: 100000\r\n\r\n{"));
    }

    @Test
    void aTrickleOfHeadersIsCutOff() throws IOException {
        assertCutOffWhileTrickling(stalled.open(api, "GET /v1/memory/memories", "X-Slow: a"));
    }

    @Test
    void aSlowButSteadyUploadArrives() throws IOException {
        int parts = 40;
        Socket socket = stalled.open(
                api, "PUT /agents/a/memory/k", "Content-Length: " + (11 + parts * 1000) + "\r\n\r\n{\"value\":1");
        AtomicInteger sent = new AtomicInteger();

        await().atMost(ServerProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(100))
                .until(() -> {
                    StalledClients.send(socket, " ".repeat(1000));
                    return sent.incrementAndGet() == parts;
                });
        StalledClients.send(socket, "}");

        assertThat(StalledClients.statusOf(socket)).isEqualTo(200);
    }

    @Test
    void anExportThatIsNotReadIsCutOffAndLacksItsLastLine() throws IOException {
        for (int i = 0; i < 12; i++) {
            api.put("/agents/a/memory/k" + i, "{'value':'%s'}", "x".repeat(1_000_000))
                    .is(200);
        }
        Socket socket = stalled.open(api, "GET /v1/memory/export", "\r\n");
        assertThat(StalledClients.statusOf(socket)).isEqualTo(200);

        await().atMost(ServerProcess.PATIENCE).until(() -> api.get("export").status() == 200);

        assertThat(StalledClients.restOf(socket).contains("\"kind\":\"end\"")).isFalse();
    }

    @Test
    void aRefusedBodyIsSkippedAndTheConnectionServesTheNextRequest() throws IOException {
        String body = "x".repeat(300_000);
        Socket socket = stalled.open(
                api,
                "POST /v1/memory/no-such-route",
                "Content-Length: 300000\r\n\r\n" + body
                        + "GET /actuator/health HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");

        assertThat(StalledClients.restOf(socket)).containsSubsequence("HTTP/1.1 404", "HTTP/1.1 200");
    }

    private static void assertCutOffWhileTrickling(Socket socket) {
        await().atMost(ServerProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(100))
                .untilAsserted(() -> assertThatThrownBy(() -> StalledClients.send(socket, " "))
                        .isInstanceOf(IOException.class));
    }
}
