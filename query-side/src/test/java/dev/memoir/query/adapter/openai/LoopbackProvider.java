package dev.memoir.query.adapter.openai;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.memoir.query.port.embedding.Loopback;
import dev.memoir.query.port.embedding.RealModel;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An embeddings API with the real model behind it. It lists its vectors backwards, and they are not of unit length. */
public final class LoopbackProvider implements AutoCloseable {

    record Request(String target, String authorization, JsonNode body, long nanos) {}

    final List<Request> requests = new CopyOnWriteArrayList<>();

    /** In characters. A request with a longer input is refused whole. */
    volatile int longestInput = Integer.MAX_VALUE;

    /** As Voyage does. */
    volatile boolean refusesFloatFormat;

    /** As in Ollama, a model that is not loaded needs one request that stays open for this long. */
    volatile Duration loadingTime = Duration.ZERO;

    private final Queue<HttpHandler> scripted = new ConcurrentLinkedQueue<>();
    private final Map<String, float[]> known = new ConcurrentHashMap<>();
    private final Loopback server = new Loopback(this::handle);
    private final UnaryOperator<Float> distortion;

    public LoopbackProvider() {
        this(number -> 3 * number);
    }

    public LoopbackProvider(UnaryOperator<Float> distortion) {
        this.distortion = distortion;
    }

    public String url() {
        return server.url() + "/v1";
    }

    /** Takes the place of the model for one request. */
    void next(HttpHandler handler) {
        scripted.add(handler);
    }

    public void next(int status, String body, String... headers) {
        next(exchange -> Loopback.reply(exchange, status, body.getBytes(UTF_8), headers));
    }

    private void handle(HttpExchange exchange) throws IOException {
        JsonNode body = JsonMapper.shared().readTree(exchange.getRequestBody().readAllBytes());
        String authorization = exchange.getRequestHeaders().getFirst("Authorization");
        requests.add(new Request(exchange.getRequestURI().toString(), authorization, body, System.nanoTime()));
        HttpHandler handler = scripted.poll();
        List<String> inputs =
                body.path("input").valueStream().map(JsonNode::asString).toList();
        if (handler != null) {
            handler.handle(exchange);
        } else if (inputs.isEmpty()
                || (refusesFloatFormat && body.has("encoding_format"))
                || inputs.size() > 32
                || inputs.stream().anyMatch(input -> input.isEmpty() || input.length() > longestInput)) {
            Loopback.reply(exchange, 400, new byte[0]);
        } else {
            List<Object> data = new ArrayList<>();
            for (int i = inputs.size() - 1; i >= 0; i--) {
                data.add(Map.of("index", i, "embedding", known.computeIfAbsent(inputs.get(i), this::embed)));
            }
            byte[] answer = JsonMapper.shared().writeValueAsBytes(Map.of("data", data));
            if (loadingTime.isZero()) {
                Loopback.reply(exchange, 200, answer);
            } else {
                loadAndReply(exchange, answer);
            }
        }
    }

    /** Sends spaces meanwhile, since only a failed write tells this server that the client has hung up. */
    private void loadAndReply(HttpExchange exchange, byte[] answer) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            for (long end = System.nanoTime() + loadingTime.toNanos(); System.nanoTime() - end < 0; ) {
                exchange.getResponseBody().write(' ');
                exchange.getResponseBody().flush();
                LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            }
            loadingTime = Duration.ZERO;
            exchange.getResponseBody().write(answer);
        }
    }

    private float[] embed(String input) {
        float[] vector = RealModel.embedder().embedQuestion(input);
        for (int i = 0; i < vector.length; i++) {
            vector[i] = distortion.apply(vector[i]);
        }
        return vector;
    }

    @Override
    public void close() {
        server.close();
    }
}
