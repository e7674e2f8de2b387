/** The SQL database that holds the log and the vault: one writer at a time, and readers that never wait for it. */
@NullMarked
package dev.memoir.command.runtime.database;

import org.jspecify.annotations.NullMarked;
