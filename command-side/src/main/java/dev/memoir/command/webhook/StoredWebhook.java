package dev.memoir.command.webhook;

import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.webhook.DeliveryFailure;
import dev.memoir.api.webhook.WebhookSecret;
import dev.memoir.api.webhook.WebhookSettings;
import dev.memoir.api.webhook.WebhookView;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A row of the {@link WebhookTable}, with its settings unsealed.
 *
 * @param position the events after it are yet to be delivered
 * @param leasedUntil until when some node is delivering its events
 */
record StoredWebhook(
        String id,
        String tenant,
        long version,
        Instant createdAt,
        WebhookSettings settings,
        Sealed<WebhookSecret> secret,
        long position,
        @Nullable Instant lastDeliveredAt,
        @Nullable DeliveryFailure failure,
        Instant leasedUntil) {

    /** From when it may be tried. It is empty while it waits for a caller to resume it. */
    Optional<Instant> dueAt() {
        Instant due = failure == null ? Instant.EPOCH : failure.nextAttemptAt();
        return settings.paused() || due == null
                ? Optional.empty()
                : Optional.of(due.isAfter(leasedUntil) ? due : leasedUntil);
    }

    WebhookView view() {
        WebhookView.WebhookStatus working =
                failure == null ? WebhookView.WebhookStatus.ACTIVE : WebhookView.WebhookStatus.FAILING;
        return new WebhookView(
                id,
                settings.url(),
                settings.name(),
                settings.types(),
                settings.paused(),
                settings.paused() ? WebhookView.WebhookStatus.PAUSED : working,
                position,
                lastDeliveredAt,
                failure,
                version,
                createdAt);
    }
}
