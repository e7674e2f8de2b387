package dev.memoir.client.webhook;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A webhook, without its secret. The events after {@code position} are yet to be delivered. */
public record Webhook(
        String id,
        String url,
        @Nullable String name,
        List<String> types,
        boolean paused,
        State status,
        long position,
        @Nullable Instant lastDeliveredAt,
        @Nullable Failure failure,
        long version,
        Instant createdAt) {

    /** {@code UNKNOWN} stands for a value of a newer server. */
    public enum State {
        ACTIVE,
        FAILING,
        PAUSED,
        @JsonEnumDefaultValue
        UNKNOWN
    }

    /** Why the event at {@code position} could not be delivered. */
    public record Failure(
            String reason,
            long position,
            int attempts,
            Instant since,
            @Nullable Instant nextAttemptAt) {}

    /** A new webhook with the secret that signs its requests, which the server shows only once. */
    public record Created(@JsonUnwrapped Webhook webhook, String secret) {

        /** Leaves out the secret. */
        @Override
        public String toString() {
            return webhook.toString();
        }
    }
}
