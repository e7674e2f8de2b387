/** The event store, in SQL or relayed to Axon Server, and the helpers that load aggregates and events from it. */
@NullMarked
package dev.memoir.command.runtime.eventstore;

import org.jspecify.annotations.NullMarked;
