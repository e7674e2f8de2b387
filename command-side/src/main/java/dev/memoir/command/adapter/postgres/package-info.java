/** The log and the vault in PostgreSQL, for several nodes. */
@NullMarked
package dev.memoir.command.adapter.postgres;

import org.jspecify.annotations.NullMarked;
