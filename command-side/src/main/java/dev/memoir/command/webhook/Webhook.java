package dev.memoir.command.webhook;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.MonotonicClock;
import dev.memoir.api.webhook.WebhookEvent;
import dev.memoir.api.webhook.WebhookSettings;
import java.time.Instant;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;

/** The history of a webhook. Deliveries do not use it, but read the {@link WebhookTable}. */
@Aggregate
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class Webhook {

    @AggregateIdentifier
    private String stream;

    private String tenant;
    private long version;
    private Instant changedAt;

    Webhook() {}

    Webhook(String tenant, String stream, Instant now, Sealed<WebhookSettings> settings) {
        apply(new WebhookEvent.WebhookCreated(tenant, stream, 1, now, settings));
    }

    void update(Sealed<WebhookSettings> settings, Instant now) {
        apply(new WebhookEvent.WebhookUpdated(
                tenant, stream, version + 1, MonotonicClock.after(changedAt, now), settings));
    }

    void retry(long after, Instant now) {
        apply(new WebhookEvent.WebhookRetried(
                tenant, stream, version + 1, MonotonicClock.after(changedAt, now), after));
    }

    void delete(Instant now) {
        apply(new WebhookEvent.WebhookDeleted(tenant, stream, version + 1, MonotonicClock.after(changedAt, now)));
    }

    @EventSourcingHandler
    void on(WebhookEvent event) {
        stream = event.stream();
        tenant = event.tenant();
        version = event.version();
        changedAt = event.at();
    }
}
