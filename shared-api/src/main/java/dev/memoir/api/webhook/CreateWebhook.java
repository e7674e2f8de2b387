package dev.memoir.api.webhook;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/** Creates a webhook for the events that follow. */
public record CreateWebhook(Caller caller, String stream, WebhookSettings settings, WebhookSecret secret)
        implements Command<WebhookView> {}
