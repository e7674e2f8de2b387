package dev.memoir.command.adapter.httpclient;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.command.port.WebhookSender;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.axonframework.common.AxonThreadFactory;
import org.jspecify.annotations.Nullable;

/** Posts a webhook's request within a time limit, and says in its own words why that failed. */
public final class HttpWebhookSender implements WebhookSender, AutoCloseable {

    private static final String NOT_ALLOWED =
            "a private, loopback or link-local address, which " + AddressPolicy.SETTING + " does not allow";

    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final int MAX_REDIRECTS = 3;
    private static final int LAST_PORT = 65_535;

    /** A reply's body is read only so that its connection can be used again. A longer one closes the connection. */
    private static final int MAX_BODY_BYTES = 4 * Limits.KB;

    private record Answer(int status, String location, String retryAfter) {}

    private final AddressPolicy policy;
    private final boolean followRedirects;
    private final Duration timeout;
    private final ScheduledThreadPoolExecutor timers =
            new ScheduledThreadPoolExecutor(1, new AxonThreadFactory("webhook-timeout"));
    private @Nullable CloseableHttpClient client;

    public HttpWebhookSender(AddressPolicy policy, boolean followRedirects, Duration timeout) {
        this.policy = policy;
        this.followRedirects = followRedirects;
        this.timeout = timeout;
        timers.setRemoveOnCancelPolicy(true);
    }

    @Override
    public void check(String url) {
        URI uri = parse(url)
                .orElseThrow(
                        () -> new Refusal.Invalid(
                                "url",
                                "url must be an http or https URL without a user name or a fragment, such as https://app.example/hooks"));
        Optional<InetAddress> known = uri.getHost().equalsIgnoreCase("localhost")
                ? Optional.of(InetAddress.getLoopbackAddress())
                : Network.literal(uri.getHost());
        if (known.filter(address -> !policy.allows(address)).isPresent()) {
            throw new Refusal.Invalid("url", "url has " + NOT_ALLOWED);
        }
    }

    @Override
    public Optional<Failure> post(String url, Map<String, String> headers, byte[] json) {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            URI target = URI.create(url);
            Answer answer = exchange(target, headers, json, deadline);
            for (int hops = 0; followRedirects && hops < MAX_REDIRECTS && REDIRECTS.contains(answer.status()); hops++) {
                target = redirected(target, answer.location());
                if (target == null) {
                    return Optional.of(Failure.of("The receiver redirected to no usable URL"));
                }
                answer = exchange(target, headers, json, deadline);
            }
            return failureOf(answer);
        } catch (IOException | IllegalStateException e) {
            // Cancelling a request makes it fail in one of several ways.
            return Optional.of(Failure.of(
                    System.nanoTime() - deadline >= 0
                            ? "The receiver did not answer within " + timeout.toSeconds() + " s"
                            : reasonOf(e)));
        }
    }

    private Answer exchange(URI target, Map<String, String> headers, byte[] json, long deadline) throws IOException {
        HttpPost request = new HttpPost(target);
        headers.forEach(request::setHeader);
        request.setEntity(new ByteArrayEntity(json, ContentType.APPLICATION_JSON));
        Future<?> timer = timers.schedule(request::cancel, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        try {
            ClassicHttpResponse response = client().executeOpen(null, request, null);
            discardBody(request, response);
            return new Answer(response.getCode(), header(response, "Location"), header(response, "Retry-After"));
        } finally {
            timer.cancel(false);
        }
    }

    /** The status decides, whatever becomes of the body. */
    private static void discardBody(HttpPost request, ClassicHttpResponse response) {
        try (response) {
            if (response.getEntity() != null
                    && response.getEntity().getContent().readNBytes(MAX_BODY_BYTES).length == MAX_BODY_BYTES) {
                request.cancel();
            }
        } catch (IOException e) {
            request.cancel();
        }
    }

    private Optional<Failure> failureOf(Answer answer) {
        if (answer.status() / 100 == 2) {
            return Optional.empty();
        }
        String reason = "The receiver answered " + answer.status();
        if (REDIRECTS.contains(answer.status())) {
            reason += followRedirects
                    ? " after " + MAX_REDIRECTS + " redirects"
                    : ", and redirects are followed only with MEMOIR_WEBHOOK_FOLLOW_REDIRECTS";
        }
        long seconds = answer.retryAfter().matches("\\d{1,9}") ? Long.parseLong(answer.retryAfter()) : 0;
        return Optional.of(new Failure(reason, Duration.ofSeconds(seconds), answer.status() == 410));
    }

    private static String reasonOf(Exception failure) {
        if (failure instanceof CheckedConnections.AddressNotAllowed) {
            return "The receiver has " + NOT_ALLOWED;
        } else if (failure instanceof UnknownHostException) {
            return "The receiver's host name was not found";
        } else if (failure instanceof ConnectException) {
            return "The receiver did not accept a connection";
        } else if (failure instanceof SSLException) {
            return "The TLS connection failed. Check the receiver's certificate";
        }
        return "The connection broke, or the reply was not HTTP";
    }

    private static @Nullable URI redirected(URI from, String location) {
        try {
            return location.isEmpty()
                    ? null
                    : parse(from.resolve(location).toString()).orElse(null);
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    private static Optional<URI> parse(String url) {
        try {
            return Optional.of(new URI(url))
                    .filter(uri -> uri.getScheme() != null && uri.getScheme().matches("(?i)https?"))
                    .filter(uri -> uri.getHost() != null && uri.getPort() != 0 && uri.getPort() <= LAST_PORT)
                    .filter(uri -> uri.getRawUserInfo() == null && uri.getRawFragment() == null);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private static String header(ClassicHttpResponse response, String name) {
        Header header = response.getFirstHeader(name);
        return header == null ? "" : header.getValue().strip();
    }

    /** It is built on first use, since most servers have no webhook. */
    private synchronized CloseableHttpClient client() {
        if (client == null) {
            client = CheckedConnections.client(policy);
        }
        return client;
    }

    @Override
    public synchronized void close() {
        timers.shutdownNow();
        if (client != null) {
            client.close(CloseMode.IMMEDIATE);
        }
    }
}
