/** The log and the vault in one SQLite file. */
@NullMarked
package dev.memoir.command.adapter.sqlite;

import org.jspecify.annotations.NullMarked;
