package dev.memoir.common.adapter.openai;

import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A failed request. Its message completes "the provider ...". The endpoint's own message is left out, since it may quote the text or the key. */
public final class FailedRequestException extends RuntimeException {

    public enum Kind {
        /** The same request could succeed later. */
        TRANSIENT,
        /** A smaller or plainer request could succeed. */
        INPUT_REFUSED,
        PERMANENT
    }

    private static final String NO_QUOTA = "insufficient_quota";

    /** llama.cpp's words for an input with too many tokens, which it answers with a 500. */
    private static final String TOO_LONG = "too large to process";

    private final int status;
    private final Kind kind;
    private final Duration retryAfter;

    private FailedRequestException(String reason, int status, Kind kind, Duration retryAfter) {
        super(reason, null, false, false);
        this.status = status;
        this.kind = kind;
        this.retryAfter = retryAfter;
    }

    static FailedRequestException unanswered(String reason) {
        return new FailedRequestException(reason, 0, Kind.TRANSIENT, Duration.ZERO);
    }

    static FailedRequestException tooLarge() {
        return new FailedRequestException("gave an answer that is too large", 0, Kind.PERMANENT, Duration.ZERO);
    }

    static FailedRequestException of(HttpResponse<byte[]> response, String settings) {
        int status = response.statusCode();
        JsonNode error = errorIn(response.body());
        if (error.path("message").stringValue("").contains(TOO_LONG)) {
            return new FailedRequestException(
                    "answered " + status + ": a passage is too long", status, Kind.INPUT_REFUSED, Duration.ZERO);
        }
        if (NO_QUOTA.equals(error.path("type").stringValue(""))
                || NO_QUOTA.equals(error.path("code").stringValue(""))) {
            return new FailedRequestException(
                    "answered " + status + ": the account's quota is used up", status, Kind.PERMANENT, Duration.ZERO);
        }
        Kind kind = switch (status) {
            case 408, 409, 429 -> Kind.TRANSIENT;
            case 400, 413, 422 -> Kind.INPUT_REFUSED;
            default -> status >= 500 ? Kind.TRANSIENT : Kind.PERMANENT;
        };
        return new FailedRequestException(
                "answered " + status + advice(status, settings), status, kind, askedWait(response.headers()));
    }

    public Kind kind() {
        return kind;
    }

    /** The HTTP status, or zero if no whole answer came. */
    public int status() {
        return status;
    }

    /** How long the endpoint asked to be left alone; zero if it did not. */
    Duration retryAfter() {
        return retryAfter;
    }

    private static String advice(int status, String settings) {
        return switch (status) {
            case 401, 403 -> ": check " + settings + "_API_KEY";
            case 404, 405 -> ": check " + settings + "_MODEL, and the URL, which usually ends in /v1";
            case 301, 302, 307, 308 -> ": redirects are not followed, so give the final URL";
            default -> "";
        };
    }

    private static JsonNode errorIn(byte[] body) {
        try {
            return JsonMapper.shared().readTree(body).path("error");
        } catch (JacksonException notJson) {
            return JsonMapper.shared().missingNode();
        }
    }

    private static Duration askedWait(HttpHeaders headers) {
        String number = "\\d{1,12}(\\.\\d+)?";
        String millis = headers.firstValue("retry-after-ms").orElse("");
        String secondsOrDate = headers.firstValue("retry-after").orElse("");
        if (millis.matches(number)) {
            return Duration.ofMillis(Math.round(Double.parseDouble(millis)));
        }
        if (secondsOrDate.matches(number)) {
            return Duration.ofMillis(Math.round(1000 * Double.parseDouble(secondsOrDate)));
        }
        try {
            Instant until = ZonedDateTime.parse(secondsOrDate, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant();
            return Duration.between(Instant.now(), until);
        } catch (DateTimeParseException absent) {
            return Duration.ZERO;
        }
    }
}
