/**
 * The event store, and the helpers that load aggregates and events from it. Start at {@code SqlEventStore}, the
 * default, which appends through Axon's JDBC engine. {@code RelayedEventStore} replaces it when the log is in Axon
 * Server.
 */
@NullMarked
package dev.memoir.command.runtime.eventstore;

import org.jspecify.annotations.NullMarked;
