/** Keeps webhooks, and delivers their events. The log is each webhook's queue, so a webhook stores only its position. Start at {@code WebhookScheduler}. */
@NullMarked
package dev.memoir.command.webhook;

import org.jspecify.annotations.NullMarked;
