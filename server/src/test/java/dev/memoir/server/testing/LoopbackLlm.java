package dev.memoir.server.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An OpenAI-compatible endpoint that answers as a test tells it to. */
public final class LoopbackLlm implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<JsonNode> requests = new CopyOnWriteArrayList<>();
    private volatile Supplier<String> answer = () -> null;

    public LoopbackLlm() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/v1/chat/completions", this::reply);
        server.setExecutor(threads);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/v1";
    }

    /** A null answer is a 500. */
    public void answers(Supplier<String> text) {
        requests.clear();
        answer = text;
    }

    public List<JsonNode> requests() {
        return requests;
    }

    private void reply(HttpExchange exchange) throws IOException {
        try (exchange) {
            Supplier<String> present = answer;
            requests.add(JsonMapper.shared().readTree(exchange.getRequestBody()));
            String text = present.get();
            byte[] body = JsonMapper.shared()
                    .writeValueAsBytes(Map.of(
                            "choices", List.of(Map.of("message", Map.of("content", String.valueOf(text))))));
            exchange.sendResponseHeaders(text == null ? 500 : 200, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
