package dev.memoir.command.adapter.openai;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.memoir.command.port.LanguageModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An OpenAI-compatible endpoint on the loopback address that gives its scripted replies in order, and then a 404. */
public final class ScriptedLlm implements AutoCloseable {
    private record Reply(int status, String body, Map<String, String> headers) {}

    private final Queue<Reply> replies = new ConcurrentLinkedQueue<>();
    private final List<JsonNode> requests = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    public ScriptedLlm() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/v1/chat/completions", this::reply);
        server.start();
    }

    public LanguageModel client() {
        String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/v1";
        return new OpenAiLanguageModel(url, "tiny", "", Duration.ofSeconds(30));
    }

    /** @param content a text, or a list of parts */
    public ScriptedLlm says(Object content) {
        Map<String, Object> completion = Map.of("choices", List.of(Map.of("message", Map.of("content", content))));
        return replies(200, JsonMapper.shared().writeValueAsString(completion));
    }

    public ScriptedLlm replies(int status, String body) {
        replies.add(new Reply(status, body, Map.of()));
        return this;
    }

    ScriptedLlm asksToWait(int seconds) {
        replies.add(new Reply(429, "{}", Map.of("Retry-After", Integer.toString(seconds))));
        return this;
    }

    public List<JsonNode> requests() {
        return requests;
    }

    private void reply(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(JsonMapper.shared().readTree(exchange.getRequestBody()));
            Reply reply = Objects.requireNonNullElse(replies.poll(), new Reply(404, "{}", Map.of()));
            byte[] body = reply.body().getBytes(UTF_8);
            reply.headers().forEach(exchange.getResponseHeaders()::add);
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
