/** Webhooks, which tell a tenant's own servers of its events. */
@NullMarked
package dev.memoir.api.webhook;

import org.jspecify.annotations.NullMarked;
