/** The SQL database that holds the log and the vault: one writer at a time for each tenant, shared commits, and readers that never wait. */
@NullMarked
package dev.memoir.command.runtime.database;

import org.jspecify.annotations.NullMarked;
