/** The routes that manage webhooks. */
@NullMarked
package dev.memoir.server.webhook;

import org.jspecify.annotations.NullMarked;
