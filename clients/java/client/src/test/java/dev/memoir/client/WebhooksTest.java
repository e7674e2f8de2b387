package dev.memoir.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.client.error.NotFoundException;
import dev.memoir.client.webhook.Webhook;
import dev.memoir.client.webhook.WebhookFields;
import dev.memoir.client.webhook.Webhooks;
import org.junit.jupiter.api.Test;

class WebhooksTest {

    private final Webhooks webhooks = TestServer.newTenant().webhooks();

    @Test
    void aWebhookIsCreatedChangedMovedAndDeleted() {
        // It stays paused, so nothing is sent.
        Webhook.Created created = webhooks.create(WebhookFields.of()
                .url("https://app.example/hooks")
                .types("memory.stored")
                .paused(true));
        String id = created.webhook().id();
        assertThat(created.secret()).startsWith("whsec_");
        assertThat(created.toString()).doesNotContain(created.secret());

        assertThat(webhooks.update(id, WebhookFields.of().name("Orders")).name())
                .isEqualTo("Orders");
        assertThat(webhooks.retry(id).status()).isEqualTo(Webhook.State.PAUSED);
        assertThat(webhooks.retry(id, -1).position()).isEqualTo(-1);
        assertThat(webhooks.list()).containsExactly(webhooks.get(id));
        webhooks.delete(id);
        assertThatThrownBy(() -> webhooks.get(id)).isInstanceOf(NotFoundException.class);
    }
}
