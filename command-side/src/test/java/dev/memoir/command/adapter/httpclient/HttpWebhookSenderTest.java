package dev.memoir.command.adapter.httpclient;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.memoir.command.port.WebhookSender;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HttpWebhookSenderTest {

    private final HttpServer receiver =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<String> received = new CopyOnWriteArrayList<>();

    HttpWebhookSenderTest() throws IOException {
        receiver.createContext("/", this::answer);
        receiver.start();
    }

    @AfterEach
    void stop() {
        receiver.stop(0);
    }

    @Test
    void anAddressThatIsNotAllowedIsNotConnectedToByNumberOrByName() {
        assertThat(reason("", false, "127.0.0.1", "/ok")).contains(AddressPolicy.SETTING);
        assertThat(reason("", false, "localhost", "/ok")).contains(AddressPolicy.SETTING);
        assertThat(received).isEmpty();
    }

    @Test
    void aRedirectIsFollowedOnlyIfAllowedAndOnlyToAnAllowedAddress() {
        assertThat(reason("127.0.0.1", false, "127.0.0.1", "/moved")).contains("307", "FOLLOW_REDIRECTS");
        assertThat(received).containsExactly("POST /moved {}");
        assertThat(post("127.0.0.1", true, "127.0.0.1", "/moved")).isEmpty();
        assertThat(received).endsWith("POST /moved {}", "POST /ok {}");
        assertThat(reason("127.0.0.1", true, "127.0.0.1", "/elsewhere")).contains(AddressPolicy.SETTING);
        assertThat(reason("127.0.0.1", true, "127.0.0.1", "/loop")).contains("after 3 redirects");
    }

    @Test
    void aReceiverCannotHoldAnAttemptBySilenceOrByAnEndlessReply() {
        assertThat(reason("127.0.0.1", false, "127.0.0.1", "/silent")).contains("did not answer");
        assertThat(post("127.0.0.1", false, "127.0.0.1", "/endless")).isEmpty();
    }

    @Test
    void thePauseThatAReceiverAsksForIsPassedOn() {
        assertThat(post("127.0.0.1", false, "127.0.0.1", "/busy"))
                .contains(new WebhookSender.Failure("The receiver answered 429", Duration.ofSeconds(120), false));
    }

    private String reason(String allowed, boolean follow, String host, String path) {
        return post(allowed, follow, host, path).orElseThrow().reason();
    }

    private Optional<WebhookSender.Failure> post(String allowed, boolean follow, String host, String path) {
        Duration timeout = path.equals("/silent") ? Duration.ofSeconds(1) : WebhookSender.TIMEOUT;
        try (HttpWebhookSender sender = new HttpWebhookSender(new AddressPolicy(allowed), follow, timeout)) {
            return sender.post(
                    "http://" + host + ":" + receiver.getAddress().getPort() + path, Map.of(), new byte[] {'{', '}'});
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        received.add(exchange.getRequestMethod() + " " + path + " "
                + new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        switch (path) {
            case "/moved" -> reply(exchange, 307, "Location", "/ok");
            case "/loop" -> reply(exchange, 302, "Location", "/loop");
            case "/elsewhere" ->
                reply(
                        exchange,
                        307,
                        "Location",
                        "http://127.0.0.2:" + receiver.getAddress().getPort() + "/ok");
            case "/busy" -> reply(exchange, 429, "Retry-After", "120");
            case "/ok" -> reply(exchange, 204, "Server", "Test");
            case "/endless" -> {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(new byte[32_768]);
                exchange.getResponseBody().flush();
            }
            default -> {}
        }
    }

    private static void reply(HttpExchange exchange, int status, String header, String value) throws IOException {
        exchange.getResponseHeaders().set(header, value);
        exchange.sendResponseHeaders(status, -1);
        exchange.close();
    }
}
