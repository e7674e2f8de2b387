package dev.memoir.client.error;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The server answered with an error. The common statuses each have a subclass. */
public class ApiException extends MemoirException {

    /** What the server answered. */
    public record Reply(
            int status,
            String code,
            String message,
            @Nullable String field,
            @Nullable Duration retryAfter,
            String body) {}

    private final Reply reply;

    public ApiException(Reply reply) {
        super(reply.message(), null);
        this.reply = reply;
    }

    protected ApiException(ApiException original) {
        this(original.reply);
    }

    public int status() {
        return reply.status();
    }

    /** The main API's code, such as {@code NOT_FOUND}, whichever API answered. */
    public String code() {
        return reply.code();
    }

    /** The field at fault, if there is one. */
    public @Nullable String field() {
        return reply.field();
    }

    public @Nullable Duration retryAfter() {
        return reply.retryAfter();
    }

    public String body() {
        return reply.body();
    }
}
