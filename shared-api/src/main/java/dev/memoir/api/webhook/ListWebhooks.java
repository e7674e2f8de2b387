package dev.memoir.api.webhook;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Paging;
import java.util.List;

/** Lists a tenant's webhooks, newest first. */
public record ListWebhooks(Caller caller, Paging paging) implements Query<ListWebhooks.Page> {

    public record Page(List<WebhookView> items, long total, boolean hasMore) {}
}
