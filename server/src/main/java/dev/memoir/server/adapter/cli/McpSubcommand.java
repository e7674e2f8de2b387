package dev.memoir.server.adapter.cli;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Relays MCP messages, one at a time, between standard input and output and the server's {@code /mcp}. */
@Command(
        name = "mcp",
        description = "Speaks MCP on standard input and output. Starts the data folder's server if none runs.",
        sortOptions = false)
final class McpSubcommand implements Callable<Integer> {
    private static final int SERVER_ERROR = -32000;
    private static final Duration RECONNECT_DELAY = Duration.ofMillis(250);
    private static final Duration RECONNECT_TIMEOUT = Duration.ofSeconds(15);
    private static final Duration SLOW_CALL = Duration.ofSeconds(1);

    @Mixin
    private final ConnectionOptions options = new ConnectionOptions();

    private volatile @Nullable Long relayingSince;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Optional<BackgroundServer> background = BackgroundServer.join(options);
        // This charset maps bytes to characters one to one, so the server gets what was sent.
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.ISO_8859_1));
        ExecutorService inOrder = Executors.newSingleThreadExecutor();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            byte[] message = line.getBytes(StandardCharsets.ISO_8859_1);
            if (!line.isBlank() && !(isSlowCallRunning() && answerIfPing(message))) {
                inOrder.execute(() -> timedRelay(message, background));
            }
        }
        inOrder.shutdown();
        return inOrder.awaitTermination(1, TimeUnit.DAYS) ? 0 : CliException.NO_ANSWER;
    }

    private boolean isSlowCallRunning() {
        Long since = relayingSince;
        return since != null && System.nanoTime() - since > SLOW_CALL.toNanos();
    }

    /** Answers a ping locally. If it queued behind a slow call, the client would think the connection was dead. */
    private static boolean answerIfPing(byte[] message) {
        JsonValue sent = parsed(message);
        boolean ping =
                sent.get("method").text().equals("ping") && sent.get("id").exists();
        if (ping) {
            Terminal.print(JsonValue.object("jsonrpc", "2.0", "id", sent.get("id"), "result", JsonValue.object()));
        }
        return ping;
    }

    private void timedRelay(byte[] message, Optional<BackgroundServer> background) {
        relayingSince = System.nanoTime();
        try {
            relay(message, background);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            relayingSince = null;
        }
    }

    private static JsonValue parsed(byte[] message) {
        return JsonValue.parse(new String(message, StandardCharsets.UTF_8)).orElse(new JsonValue(null));
    }

    private void relay(byte[] message, Optional<BackgroundServer> background) throws InterruptedException {
        try {
            Sent sent = send(message, background);
            JsonValue reply = sent.server().anyReply(sent.request());
            if (reply.get("id").exists()) {
                Terminal.print(reply);
            } else if (reply.get("error").get("data").text().matches("VALIDATION_ERROR|TOO_LARGE")) {
                replyWithError(message, reply.get("error"));
            } else if (sent.request().getResponseCode() != HttpURLConnection.HTTP_ACCEPTED) {
                throw sent.server().refusal(sent.request(), reply);
            }
        } catch (CliException | IOException failure) {
            replyWithError(message, JsonValue.object("code", SERVER_ERROR, "message", failure.getMessage()));
        }
    }

    private record Sent(ApiClient server, HttpURLConnection request) {}

    /** Retries only a refused connection, as when the server is stopping, so that no write is sent twice. */
    private Sent send(byte[] message, Optional<BackgroundServer> background) throws InterruptedException {
        long deadline = System.nanoTime() + RECONNECT_TIMEOUT.toNanos();
        while (true) {
            ApiClient server =
                    background.isPresent() ? options.open(background.get().address()) : options.open();
            HttpURLConnection request = server.request("POST", "/mcp");
            addHeaders(parsed(message), request);
            try {
                server.upload(request, message.length, new ByteArrayInputStream(message));
                return new Sent(server, request);
            } catch (CliException failure) {
                if (background.isEmpty()
                        || !(failure.getCause() instanceof ConnectException)
                        || System.nanoTime() - deadline > 0) {
                    throw failure;
                }
                Thread.sleep(RECONNECT_DELAY.toMillis());
            }
        }
    }

    /** Since version 2026-07-28, a request over HTTP repeats its version, its method and its tool in headers. */
    private static void addHeaders(JsonValue message, HttpURLConnection request) {
        JsonValue version = message.get("params").get("_meta").get("io.modelcontextprotocol/protocolVersion");
        if (version.exists()) {
            Map.of(
                            "MCP-Protocol-Version",
                            version,
                            "Mcp-Method",
                            message.get("method"),
                            "Mcp-Name",
                            message.get("params").get("name"))
                    .forEach((name, value) -> {
                        if (value.text().matches("\\p{Graph}{1,512}")) {
                            request.setRequestProperty(name, value.text());
                        }
                    });
        }
    }

    /** Answers with a JSON-RPC error under the request's id. A notification has no id, and gets no answer. */
    private static void replyWithError(byte[] message, JsonValue error) {
        Terminal.printNote(error.get("message").text());
        JsonValue sent = parsed(message);
        if (sent.get("id").exists() || !sent.get("method").exists()) {
            Terminal.print(JsonValue.object("jsonrpc", "2.0", "id", sent.get("id"), "error", error));
        }
    }
}
