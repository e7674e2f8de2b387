package dev.memoir.query.openai;

import dev.failsafe.FailsafeException;
import dev.memoir.query.embedding.EmbeddingFailure;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The {@code /embeddings} route of an OpenAI-compatible API. */
final class Endpoint {

    // Over plain HTTP the JDK would offer an upgrade to HTTP/2, on which vLLM's server drops the body.
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final URI uri;
    private final @Nullable String apiKey;

    /** The URL is the API's base, or the route itself. */
    Endpoint(String url, @Nullable String apiKey) throws IOException {
        if (apiKey != null && !apiKey.matches("\\p{Graph}+")) {
            throw new IOException("MEMOIR_EMBEDDING_API_KEY holds a character that no key has.");
        }
        this.uri = route(url);
        this.apiKey = apiKey;
    }

    private static URI route(String url) throws IOException {
        String advice = "MEMOIR_EMBEDDING_URL must look like http://host:port/v1, with no user or password in it.";
        try {
            URI base = new URI(url);
            if (!url.matches("https?://.+") || base.getHost() == null || base.getUserInfo() != null) {
                throw new IOException(advice);
            }
            String path = base.getRawPath().replaceFirst("(/embeddings)?/*$", "/embeddings");
            return base.resolve(base.getRawQuery() == null ? path : path + "?" + base.getRawQuery());
        } catch (URISyntaxException e) {
            throw new IOException(advice);
        }
    }

    /** Without the query, which may hold a secret. */
    String address() {
        return uri.getScheme() + "://" + uri.getAuthority() + uri.getRawPath();
    }

    /** Returns the body of the successful answer. */
    byte[] post(byte[] json, Patience patience) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .header("Content-Type", "application/json")
                .header("User-Agent", "memoir")
                .POST(HttpRequest.BodyPublishers.ofByteArray(json));
        if (apiKey != null) {
            request.header("Authorization", "Bearer " + apiKey);
        }
        try {
            return patience.persist(limit -> attempt(request.build(), limit));
        } catch (Rejection e) {
            throw failure(String.valueOf(e.getMessage()));
        } catch (FailsafeException interruptedInAPause) {
            throw failure("was not waited for");
        }
    }

    EmbeddingFailure failure(String reason) {
        return new EmbeddingFailure("The endpoint " + address() + " " + reason + ".", null);
    }

    private byte[] attempt(HttpRequest request, Duration limit) {
        // A request's own time-out ends with the headers, and would not notice a body that stalls.
        CompletableFuture<HttpResponse<byte[]>> pending =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = pending.get(limit.toMillis(), TimeUnit.MILLISECONDS);
            if (response.statusCode() != 200) {
                throw Rejection.of(response);
            }
            return response.body();
        } catch (TimeoutException e) {
            throw Rejection.unanswered("did not answer in time");
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw Rejection.unanswered("cannot be reached (" + cause.getClass().getSimpleName() + ")");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("was not waited for");
        } finally {
            pending.cancel(true);
        }
    }
}
