package dev.memoir.server.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.standardwebhooks.Webhook;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Takes webhooks on loopback, and answers them with the status that a test sets. */
public final class Receiver implements AutoCloseable {

    /** It reads the request and never answers. */
    public static final int SILENT = 0;

    public record Request(Map<String, List<String>> headers, String body, int status) {

        public JsonNode json() {
            return JsonMapper.shared().readTree(body);
        }

        public String header(String name) {
            return headers.get(name).get(0);
        }

        /** Checks it with the library of Standard Webhooks. */
        public void verify(String secret) throws Exception {
            new Webhook(secret).verify(body, headers);
        }
    }

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private volatile int status = 204;

    public Receiver() throws IOException {
        server.createContext("/", this::answer);
        server.start();
    }

    private void answer(HttpExchange exchange) throws IOException {
        Map<String, List<String>> headers = new HashMap<>();
        exchange.getRequestHeaders().forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
        Request request = new Request(
                headers, new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8), status);
        requests.add(request);
        if (request.status() != SILENT) {
            exchange.sendResponseHeaders(request.status(), -1);
            exchange.close();
        }
    }

    public Receiver answering(int next) {
        status = next;
        return this;
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hooks";
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    /** The ids in the requests that it accepted, in order. */
    public List<String> accepted() {
        return requests.stream()
                .filter(request -> request.status() == 204)
                .map(request -> request.json().requiredAt("/data/id").asString())
                .toList();
    }

    public void awaitAccepted(List<String> ids) {
        await().atMost(ServerProcess.PATIENCE)
                .untilAsserted(() -> assertThat(accepted()).isEqualTo(ids));
    }

    /** Creates a webhook that tells it of each memory that is stored, and returns the webhook's path. */
    public String subscribe(Client admin) {
        return admin.post("/v1/admin/webhooks", "{'url':'%s','types':['memory.stored']}", url())
                .is(201)
                .header("Location");
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
