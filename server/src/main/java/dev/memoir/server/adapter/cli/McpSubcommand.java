package dev.memoir.server.adapter.cli;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Carries MCP's messages between standard input and output and a server's {@code /mcp}, one at a time. */
@Command(
        name = "mcp",
        description = "Speaks MCP on standard input and output. Starts the data folder's server if none runs.",
        sortOptions = false)
final class McpSubcommand implements Callable<Integer> {
    private static final int SERVER_ERROR = -32000;
    private static final Duration BEFORE_RECONNECTING = Duration.ofMillis(250);
    private static final Duration RECONNECTING = Duration.ofSeconds(15);
    private static final Duration PROMPTLY = Duration.ofSeconds(1);

    @Mixin
    private final ConnectionOptions whereabouts = new ConnectionOptions();

    private volatile @Nullable Long relayingSince;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Optional<BackgroundServer> shared = BackgroundServer.join(whereabouts);
        // This charset maps bytes to characters one to one, so the server gets what was sent.
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.ISO_8859_1));
        ExecutorService inOrder = Executors.newSingleThreadExecutor();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            byte[] message = line.getBytes(StandardCharsets.ISO_8859_1);
            if (!line.isBlank() && !(isKeptWaiting() && answersPing(message))) {
                inOrder.execute(() -> timedRelay(message, shared));
            }
        }
        inOrder.shutdown();
        return inOrder.awaitTermination(1, TimeUnit.DAYS) ? 0 : CliException.NO_ANSWER;
    }

    private boolean isKeptWaiting() {
        Long since = relayingSince;
        return since != null && System.nanoTime() - since > PROMPTLY.toNanos();
    }

    /** A client whose ping waits behind a long call, such as the model's download, takes the connection for dead. */
    private static boolean answersPing(byte[] message) {
        JsonValue sent = parsed(message);
        boolean ping =
                sent.get("method").text().equals("ping") && sent.get("id").exists();
        if (ping) {
            Terminal.print(JsonValue.object("jsonrpc", "2.0", "id", sent.get("id"), "result", JsonValue.object()));
        }
        return ping;
    }

    private void timedRelay(byte[] message, Optional<BackgroundServer> shared) {
        relayingSince = System.nanoTime();
        try {
            relay(message, shared);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            relayingSince = null;
        }
    }

    private static JsonValue parsed(byte[] message) {
        return JsonValue.parse(new String(message, StandardCharsets.UTF_8)).orElse(new JsonValue(null));
    }

    private void relay(byte[] message, Optional<BackgroundServer> shared) throws InterruptedException {
        try {
            Sent sent = send(message, shared);
            JsonValue reply = sent.server().anyReply(sent.request());
            if (reply.get("id").exists()) {
                Terminal.print(reply);
            } else if (reply.get("error").get("data").text().matches("VALIDATION_ERROR|TOO_LARGE")) {
                refuse(message, reply.get("error"));
            } else if (sent.request().getResponseCode() != HttpURLConnection.HTTP_ACCEPTED) {
                throw sent.server().refusal(sent.request(), reply);
            }
        } catch (CliException | IOException failure) {
            refuse(message, JsonValue.object("code", SERVER_ERROR, "message", failure.getMessage()));
        }
    }

    private record Sent(ApiClient server, HttpURLConnection request) {}

    /** Tries again only while nothing was sent, as when the folder's server is stopping, so that no write is made twice. */
    private Sent send(byte[] message, Optional<BackgroundServer> shared) throws InterruptedException {
        long deadline = System.nanoTime() + RECONNECTING.toNanos();
        while (true) {
            ApiClient server =
                    shared.isPresent() ? whereabouts.open(shared.get().address()) : whereabouts.open();
            HttpURLConnection request = server.request("POST", "/mcp");
            try {
                server.upload(request, message.length, new ByteArrayInputStream(message));
                return new Sent(server, request);
            } catch (CliException failure) {
                if (shared.isEmpty()
                        || !(failure.getCause() instanceof ConnectException)
                        || System.nanoTime() - deadline > 0) {
                    throw failure;
                }
                Thread.sleep(BEFORE_RECONNECTING.toMillis());
            }
        }
    }

    /** A client waits for an answer with its request's id. A notification has none, and takes no answer. */
    private static void refuse(byte[] message, JsonValue error) {
        Terminal.remark(error.get("message").text());
        JsonValue sent = parsed(message);
        if (sent.get("id").exists() || !sent.get("method").exists()) {
            Terminal.print(JsonValue.object("jsonrpc", "2.0", "id", sent.get("id"), "error", error));
        }
    }
}
