package dev.memoir.api.webhook;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A webhook as callers see it.
 *
 * @param position in the log. The events after it are yet to be delivered
 * @param failure why the next event could not be delivered, if it could not
 */
public record WebhookView(
        String id,
        String url,
        @Nullable String name,
        List<String> types,
        boolean paused,
        WebhookStatus status,
        long position,
        @Nullable Instant lastDeliveredAt,
        @Nullable DeliveryFailure failure,
        long version,
        Instant createdAt) {

    public enum WebhookStatus {
        ACTIVE,
        FAILING,
        PAUSED
    }
}
