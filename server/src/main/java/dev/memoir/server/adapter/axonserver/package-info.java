/** Axon Server as the log, the message bus and the processors' dashboard. */
@NullMarked
package dev.memoir.server.adapter.axonserver;

import org.jspecify.annotations.NullMarked;
