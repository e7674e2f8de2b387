package dev.memoir.query.port.embedding;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settings under {@code memoir.embedding}. Each may be left out, and an empty one counts as left out.
 *
 * @param model a name on the hub or a folder; with {@code url}, the name that the endpoint knows
 * @param url the base of an OpenAI-compatible API, which then does the embedding
 * @param apiKey the endpoint's bearer token
 * @param timeout for one request to the endpoint
 * @param dimensions asks the endpoint to shorten its vectors
 * @param window the most tokens in one passage
 * @param pooling for an in-process model whose files do not say
 * @param questionPrefix put before each question, for models that were trained so
 * @param passagePrefix put before each passage
 * @param calibration replaces the one that is built in or measured at start
 */
public record EmbeddingSettings(
        @Nullable String model,
        @Nullable String url,
        @Nullable String apiKey,
        @Nullable Duration timeout,
        @Nullable Integer dimensions,
        @Nullable Integer window,
        @Nullable Pooling pooling,
        @Nullable String questionPrefix,
        @Nullable String passagePrefix,
        @Nullable Calibration calibration) {

    public static final String DEFAULT_MODEL = "Xenova/all-MiniLM-L6-v2";

    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);
    private static final int SMALLEST_WINDOW = 32;

    public EmbeddingSettings {
        model = given(model);
        url = given(url);
        apiKey = given(apiKey);
        if (timeout != null && timeout.toMillis() <= 0) {
            throw new IllegalArgumentException("MEMOIR_EMBEDDING_TIMEOUT must be positive, such as 30s");
        }
        if (dimensions != null && dimensions < 1) {
            throw new IllegalArgumentException("MEMOIR_EMBEDDING_DIMENSIONS must be positive");
        }
        if (window != null && window < SMALLEST_WINDOW) {
            throw new IllegalArgumentException("MEMOIR_EMBEDDING_WINDOW must be " + SMALLEST_WINDOW + " or more");
        }
        if (calibration != null && !calibration.tellsAnswers()) {
            throw new IllegalArgumentException("MEMOIR_EMBEDDING_CALIBRATION_ANSWERING must be below 1");
        }
    }

    public static EmbeddingSettings defaults() {
        return new EmbeddingSettings(null, null, null, null, null, null, null, null, null, null);
    }

    public String modelOrDefault() {
        return Objects.requireNonNullElse(model, DEFAULT_MODEL);
    }

    public Duration timeoutOrDefault() {
        return Objects.requireNonNullElse(timeout, DEFAULT_TIMEOUT);
    }

    public String questionPrefixOrEmpty() {
        return Objects.requireNonNullElse(questionPrefix, "");
    }

    public String passagePrefixOrEmpty() {
        return Objects.requireNonNullElse(passagePrefix, "");
    }

    /** Leaves out the key, and the URL, which may hold one. */
    @Override
    public String toString() {
        return "EmbeddingSettings[" + modelOrDefault() + "]";
    }

    private static @Nullable String given(@Nullable String value) {
        return value == null || value.isBlank() ? null : value.strip();
    }
}
