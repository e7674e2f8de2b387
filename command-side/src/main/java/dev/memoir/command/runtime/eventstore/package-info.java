/** The event log in SQL, and the loading of aggregates from it. */
@NullMarked
package dev.memoir.command.runtime.eventstore;

import org.jspecify.annotations.NullMarked;
