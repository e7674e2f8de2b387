/** The event store. Start at {@code SqlEventStore}, the default. {@code RelayedEventStore} is for Axon Server. */
@NullMarked
package dev.memoir.command.runtime.eventstore;

import org.jspecify.annotations.NullMarked;
