/** Metrics, the request log, and the rate limit for each API key. */
@NullMarked
package dev.memoir.server.operations;

import org.jspecify.annotations.NullMarked;
