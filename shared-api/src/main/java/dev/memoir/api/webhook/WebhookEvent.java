package dev.memoir.api.webhook;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import org.axonframework.serialization.Revision;

/** What happens to a webhook. Its secret and its deliveries are in no event: the vault holds them. */
public sealed interface WebhookEvent extends Event {

    long version();

    @EventType("webhook.created")
    @Revision("1")
    record WebhookCreated(String tenant, String stream, long version, Instant at, Sealed<WebhookSettings> settings)
            implements WebhookEvent {}

    @EventType("webhook.updated")
    @Revision("1")
    record WebhookUpdated(String tenant, String stream, long version, Instant at, Sealed<WebhookSettings> settings)
            implements WebhookEvent {}

    /** @param after the position in the log after which it goes on */
    @EventType("webhook.retried")
    @Revision("1")
    record WebhookRetried(String tenant, String stream, long version, Instant at, long after) implements WebhookEvent {}

    @EventType("webhook.deleted")
    @Revision("1")
    record WebhookDeleted(String tenant, String stream, long version, Instant at) implements WebhookEvent {}
}
