package dev.memoir.query.adapter.openai;

import dev.failsafe.FailsafeException;
import dev.memoir.common.adapter.openai.OpenAiRoute;
import dev.memoir.common.runtime.InvalidSettingException;
import dev.memoir.query.port.embedding.EmbeddingException;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code /embeddings} route of an OpenAI-compatible API. */
final class EmbeddingsEndpoint {

    private final OpenAiRoute route;

    /** The URL is the API's base, or the route itself. */
    EmbeddingsEndpoint(String url, @Nullable String apiKey) throws IOException {
        try {
            this.route =
                    new OpenAiRoute("MEMOIR_EMBEDDING", url, "/embeddings", Objects.requireNonNullElse(apiKey, ""));
        } catch (InvalidSettingException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    String address() {
        return route.address();
    }

    /** Returns the body of the successful answer. */
    byte[] post(byte[] json, RetrySettings retries) {
        try {
            return retries.run(limit -> attempt(json, limit));
        } catch (FailedRequestException e) {
            String reason = String.valueOf(e.getMessage());
            throw e.kind() == FailedRequestException.Kind.INPUT_REFUSED
                    ? new RefusedInputException(message(reason))
                    : failure(reason);
        } catch (FailsafeException interruptedInAPause) {
            throw failure("was not waited for");
        }
    }

    EmbeddingException failure(String reason) {
        return new EmbeddingException(message(reason), null);
    }

    private String message(String reason) {
        return "The endpoint " + address() + " " + reason + ".";
    }

    private byte[] attempt(byte[] json, Duration limit) {
        try {
            HttpResponse<byte[]> response = route.post(json, limit);
            if (response.statusCode() != 200) {
                throw FailedRequestException.of(response);
            }
            return response.body();
        } catch (IOException e) {
            throw FailedRequestException.unanswered(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("was not waited for");
        }
    }
}
