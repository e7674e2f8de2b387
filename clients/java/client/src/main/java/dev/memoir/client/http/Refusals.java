package dev.memoir.client.http;

import dev.memoir.client.error.ApiException;
import dev.memoir.client.error.BadRequestException;
import dev.memoir.client.error.ConflictException;
import dev.memoir.client.error.ForbiddenException;
import dev.memoir.client.error.NotFoundException;
import dev.memoir.client.error.PreconditionFailedException;
import dev.memoir.client.error.RateLimitedException;
import dev.memoir.client.error.UnauthorizedException;
import dev.memoir.client.error.UnavailableException;
import java.net.http.HttpHeaders;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the four APIs' shapes of error, and what a proxy may answer in their place. */
final class Refusals {

    private Refusals() {}

    static ApiException of(int status, HttpHeaders headers, String body) {
        JsonNode error = Json.parseOrMissing(body).path("error");
        String message = (error.isObject() ? error.path("message") : error)
                .stringValue("The server answered with status " + status);
        String field = error.path("field")
                .stringValueOpt()
                .or(() -> error.at("/details/field").stringValueOpt())
                .orElse(null);
        Duration retryAfter =
                headers.firstValue("Retry-After").map(Refusals::retryAfter).orElse(null);
        Function<String, ApiException.Reply> reply = code ->
                new ApiException.Reply(status, error.path("code").stringValue(code), message, field, retryAfter, body);
        return switch (status) {
            case 400 -> new BadRequestException(reply.apply("VALIDATION_ERROR"));
            case 401 -> new UnauthorizedException(reply.apply("UNAUTHORIZED"));
            case 403 -> new ForbiddenException(reply.apply("FORBIDDEN"));
            case 404 -> new NotFoundException(reply.apply("NOT_FOUND"));
            case 409 -> new ConflictException(reply.apply("CONFLICT"));
            case 412 -> new PreconditionFailedException(reply.apply("PRECONDITION_FAILED"));
            case 413 -> new BadRequestException(reply.apply("TOO_LARGE"));
            case 429 -> new RateLimitedException(reply.apply("RATE_LIMITED"));
            case 500 -> new ApiException(reply.apply("INTERNAL_ERROR"));
            case 503 -> new UnavailableException(reply.apply("UNAVAILABLE"));
            default -> new ApiException(reply.apply("HTTP_" + status));
        };
    }

    /** The header holds seconds or a date. */
    private static @Nullable Duration retryAfter(String header) {
        if (header.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(header));
        }
        try {
            Duration left =
                    Duration.between(Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from));
            return left.isNegative() ? Duration.ZERO : left;
        } catch (DateTimeException e) {
            return null;
        }
    }
}
