package dev.memoir.query.adapter.openai;

import dev.memoir.common.adapter.openai.FailedRequestException;
import dev.memoir.common.adapter.openai.OpenAiRoute;
import dev.memoir.common.adapter.openai.RetrySettings;
import dev.memoir.common.runtime.InvalidSettingException;
import dev.memoir.query.port.embedding.EmbeddingException;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code /embeddings} route of an OpenAI-compatible API. */
final class EmbeddingsEndpoint {

    private static final int MAX_REPLY_BYTES = 64 << 20;
    private static final Set<Integer> BAD_REQUESTS = Set.of(400, 413, 422);

    private final OpenAiRoute route;

    /** The URL is the API's base, or the route itself. */
    EmbeddingsEndpoint(String url, @Nullable String apiKey) throws IOException {
        try {
            this.route = new OpenAiRoute(
                    "MEMOIR_EMBEDDING", url, "/embeddings", Objects.requireNonNullElse(apiKey, ""), MAX_REPLY_BYTES);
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
            return route.post(json, retries);
        } catch (FailedRequestException e) {
            String reason = e.getMessage()
                    + (BAD_REQUESTS.contains(e.status())
                            ? ": check MEMOIR_EMBEDDING_MODEL, _DIMENSIONS and _WINDOW"
                            : "");
            if (e.kind() == FailedRequestException.Kind.TRANSIENT && e.status() == 0) {
                throw new UnansweredException(message(reason));
            }
            throw e.kind() == FailedRequestException.Kind.INPUT_REFUSED
                    ? new RefusedInputException(message(reason))
                    : failure(reason);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("was not waited for");
        }
    }

    EmbeddingException failure(String reason) {
        return new EmbeddingException(message(reason), null);
    }

    private String message(String reason) {
        return "The endpoint " + address() + " " + reason + ".";
    }
}
