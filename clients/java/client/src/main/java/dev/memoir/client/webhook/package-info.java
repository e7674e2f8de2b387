/** Webhooks, which post a tenant's events to its own servers. */
@NullMarked
package dev.memoir.client.webhook;

import org.jspecify.annotations.NullMarked;
