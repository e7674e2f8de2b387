package dev.memoir.common.adapter.openai;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.common.runtime.InvalidSettingException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One route of an OpenAI-compatible API. It is safe for concurrent use. */
public final class OpenAiRoute {

    // Over plain HTTP the JDK would offer an upgrade to HTTP/2, on which vLLM's server drops the body.
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String settings;
    private final int maxReplyBytes;
    private final URI uri;
    private final HttpRequest.Builder template;

    /**
     * @param settings how the names of the provider's settings begin, such as {@code MEMOIR_LLM}
     * @param url the API's base, or the route itself
     * @param apiKey empty for none
     * @throws InvalidSettingException if the URL or the key cannot be right
     */
    public OpenAiRoute(String settings, String url, String route, String apiKey, int maxReplyBytes) {
        if (!apiKey.matches("\\p{Graph}*")) {
            throw new InvalidSettingException(settings + "_API_KEY holds a character that no key has.");
        }
        this.settings = settings;
        this.maxReplyBytes = maxReplyBytes;
        this.uri = resolve(settings, url, route);
        this.template = HttpRequest.newBuilder(uri)
                .header("Content-Type", "application/json")
                .header("User-Agent", "memoir");
        if (!apiKey.isEmpty()) {
            template.header("Authorization", "Bearer " + apiKey);
        }
    }

    /** Without the query, which may hold a secret. */
    public String address() {
        return uri.getScheme() + "://" + uri.getAuthority() + uri.getRawPath();
    }

    /**
     * Returns the body of the successful answer.
     *
     * @throws FailedRequestException for the last attempt, if none succeeded
     */
    public byte[] post(byte[] json, RetrySettings retries) throws InterruptedException {
        return retries.run(limit -> {
            HttpResponse<byte[]> response = send(json, limit);
            if (response.statusCode() != 200) {
                throw FailedRequestException.of(response, settings);
            }
            return response.body();
        });
    }

    private HttpResponse<byte[]> send(byte[] json, Duration limit) throws InterruptedException {
        BoundedBody body = new BoundedBody(maxReplyBytes);
        // A request's own time-out ends with the headers, and would not notice a body that stalls.
        CompletableFuture<HttpResponse<byte[]>> pending = client.sendAsync(
                template.copy()
                        .POST(HttpRequest.BodyPublishers.ofByteArray(json))
                        .build(),
                headers -> body);
        try {
            return pending.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw FailedRequestException.unanswered("did not answer in time");
        } catch (ExecutionException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw body.wasTooLarge()
                    ? FailedRequestException.tooLarge()
                    : FailedRequestException.unanswered(
                            "cannot be reached (" + cause.getClass().getSimpleName() + ")");
        } finally {
            pending.cancel(true);
        }
    }

    private static URI resolve(String settings, String url, String route) {
        InvalidSettingException advice = new InvalidSettingException(
                settings + "_URL must look like http://host:port/v1, with no user or password in it.");
        try {
            URI base = new URI(url);
            if (!url.matches("https?://.+") || base.getHost() == null || base.getUserInfo() != null) {
                throw advice;
            }
            String path = base.getRawPath().replaceFirst("(" + route + ")?/*$", route);
            return base.resolve(base.getRawQuery() == null ? path : path + "?" + base.getRawQuery());
        } catch (URISyntaxException e) {
            throw advice;
        }
    }
}
