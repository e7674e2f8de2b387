package dev.memoir.api.webhook;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import org.jspecify.annotations.Nullable;

/**
 * Makes a webhook try again at once.
 *
 * @param after a position in the log to go on after, which skips events or sends them again; null to keep its place
 */
public record RetryWebhook(
        Caller caller, String id, @Nullable Long after) implements Command<WebhookView> {}
