package dev.memoir.server.runtime.error;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.refusal.Refusal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An error in a form that is the same for all APIs. An {@link ErrorShape} turns it into a reply.
 *
 * @param refusal the refusal that caused it, for a shape that shows more than the message
 */
public record Problem(
        int status, String code, String message, @Nullable Refusal refusal) {

    /** The {@code Retry-After} of every 503. */
    public static final String SECONDS_UNTIL_RETRY = "1";

    private static final Map<String, Integer> STATUSES = Map.of(
            "VALIDATION_ERROR", 400,
            "UNAUTHORIZED", 401,
            "FORBIDDEN", 403,
            "NOT_FOUND", 404,
            "CONFLICT", 409,
            "PRECONDITION_FAILED", 412,
            "TOO_LARGE", 413,
            "UNAVAILABLE", 503);

    public static Problem of(Refusal refusal) {
        return new Problem(requireNonNull(STATUSES.get(refusal.code())), refusal.code(), refusal.getMessage(), refusal);
    }

    /** Describes an error for which Tomcat or Spring gives only a status. */
    public static Problem of(int status) {
        return switch (status) {
            case 404 -> of(new Refusal.NotFound("There is no such route"));
            case 405 -> new Problem(status, "METHOD_NOT_ALLOWED", "This route does not take this method", null);
            case 408 -> of(new Refusal.Invalid(null, "The body did not arrive whole"));
            case 413 -> of(new Refusal.TooLarge(null, "The request is too large"));
            case 500 -> new Problem(status, "INTERNAL_ERROR", "The server failed. Its log has the cause", null);
            case 503 -> of(new Refusal.Unavailable("The server cannot answer now. Try again shortly"));
            default ->
                of(new Refusal.Invalid(
                        null,
                        "The request is not valid HTTP, or its URL and headers are too long."
                                + " Percent-encode the path and the query string as UTF-8"));
        };
    }

    public static Problem rateLimited(String message) {
        return new Problem(429, "RATE_LIMITED", message, null);
    }

    /** The status for the APIs that answer 400, and not 413, when a value is too large. */
    public int statusWithoutTooLarge() {
        return refusal instanceof Refusal.TooLarge ? 400 : status;
    }

    public @Nullable String field() {
        return refusal == null ? null : refusal.field();
    }
}
