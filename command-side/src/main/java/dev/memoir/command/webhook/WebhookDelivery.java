package dev.memoir.command.webhook;

import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.webhook.DeliveryFailure;
import dev.memoir.api.webhook.WebhookSecret;
import dev.memoir.command.port.WebhookSender;
import dev.memoir.common.port.Unsealer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Sends a batch of one webhook's events, in order, and stops at the first failure. */
@Component
record WebhookDelivery(
        WebhookTable table, WebhookSender sender, UnsentEvents unsent, Unsealer unsealer, InstantSource clock) {

    /** The position is stored after each batch, so a crash repeats this many events at most. */
    private static final int BATCH = 50;

    /** A batch starts no request after this time. */
    private static final Duration BATCH_TIME = Duration.ofSeconds(5);

    /** Returns whether the webhook may have more to send. */
    boolean sendBatch(StoredWebhook webhook) {
        List<AuditItem> events = unsent.of(webhook, webhook.failure() == null ? BATCH : 1);
        if (!events.isEmpty() && table.take(webhook)) {
            send(webhook, events);
        }
        return !events.isEmpty();
    }

    private void send(StoredWebhook webhook, List<AuditItem> events) {
        long deadline = System.nanoTime() + BATCH_TIME.toNanos();
        long position = webhook.position();
        DeliveryFailure failure = null;
        try {
            WebhookSecret secret =
                    unsealer.open(webhook.secret(), WebhookSecret.class).orElseThrow();
            for (AuditItem event : events) {
                if (System.nanoTime() - deadline > 0
                        || Thread.currentThread().isInterrupted()
                        || !table.isUnchanged(webhook)) {
                    break;
                }
                SignedMessage message = SignedMessage.of(webhook.id(), event, secret, clock.instant());
                Optional<WebhookSender.Failure> failed = sender.post(
                        webhook.settings().url(),
                        message.headers(),
                        message.body().getBytes(StandardCharsets.UTF_8));
                if (failed.isPresent()) {
                    failure = describe(failed.get(), event, position == webhook.position() ? webhook.failure() : null);
                    break;
                }
                position = event.position();
            }
        } finally {
            // A thread that shutdown interrupted cannot take the write lock.
            boolean stopping = Thread.interrupted();
            table.finish(webhook, position, stopping ? null : failure);
        }
    }

    private DeliveryFailure describe(WebhookSender.Failure failed, AuditItem event, @Nullable DeliveryFailure earlier) {
        Instant now = clock.instant();
        int attempts = earlier == null ? 1 : earlier.attempts() + 1;
        Duration pause = Backoff.after(
                attempts, failed.retryAfter(), ThreadLocalRandom.current().nextDouble());
        return new DeliveryFailure(
                failed.reason(),
                event.position(),
                attempts,
                earlier == null ? now : earlier.since(),
                failed.gone() ? null : now.plus(pause));
    }
}
