package dev.memoir.api.webhook;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

public record GetWebhook(Caller caller, String id) implements Query<WebhookView> {}
