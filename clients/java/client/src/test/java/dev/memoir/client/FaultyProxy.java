package dev.memoir.client;

import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands before the real server on loopback. The first requests each meet a fault, and the rest pass. */
final class FaultyProxy implements AutoCloseable {

    interface Fault {
        void handle(HttpExchange exchange) throws IOException, InterruptedException;
    }

    static final Fault LOST_REPLY = exchange -> {
        try (InputStream body = forward(exchange).body()) {
            body.transferTo(OutputStream.nullOutputStream());
        }
        exchange.sendResponseHeaders(200, 100);
    };

    /** Begins a reply, and is then silent until the proxy closes. */
    static final Fault STALL = exchange -> {
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().flush();
        new CountDownLatch(1).await();
    };

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final List<Headers> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    FaultyProxy(Fault... faults) throws IOException {
        Queue<Fault> left = new ConcurrentLinkedQueue<>(List.of(faults));
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestHeaders());
            try (exchange) {
                requireNonNullElse(left.poll(), cutBefore("\0")).handle(exchange);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    static Fault status(int status, String... retryAfter) {
        return exchange -> {
            List.of(retryAfter).forEach(value -> exchange.getResponseHeaders().add("Retry-After", value));
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write("<html>From a proxy</html>".getBytes(StandardCharsets.UTF_8));
        };
    }

    /** The body ends, with no error, just before a text. */
    static Fault cutBefore(String text) {
        return exchange -> {
            HttpResponse<InputStream> response = forward(exchange);
            for (String name : List.of("Content-Type", "ETag")) {
                response.headers()
                        .firstValue(name)
                        .ifPresent(value -> exchange.getResponseHeaders().add(name, value));
            }
            exchange.sendResponseHeaders(response.statusCode(), 0);
            try (BufferedReader lines =
                    new BufferedReader(new InputStreamReader(response.body(), StandardCharsets.UTF_8))) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    int cut = line.indexOf(text);
                    exchange.getResponseBody()
                            .write((cut < 0 ? line + "\n" : line.substring(0, cut)).getBytes(StandardCharsets.UTF_8));
                    exchange.getResponseBody().flush();
                    if (cut >= 0) {
                        return;
                    }
                }
            }
        };
    }

    Memoir before(Memoir memoir) {
        return memoir.toBuilder()
                .url("http://127.0.0.1:" + server.getAddress().getPort())
                .build();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static HttpResponse<InputStream> forward(HttpExchange exchange) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(TestServer.URL + exchange.getRequestURI()))
                .method(
                        exchange.getRequestMethod(),
                        HttpRequest.BodyPublishers.ofByteArray(
                                exchange.getRequestBody().readAllBytes()));
        for (String name :
                List.of("Authorization", "Accept", "Idempotency-Key", "If-Match", "If-None-Match", "Prefer")) {
            exchange.getRequestHeaders().getOrDefault(name, List.of()).forEach(value -> request.header(name, value));
        }
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    }
}
