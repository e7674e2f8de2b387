/** Copies the log and the vault into an archive, and back into either kind of database. */
@NullMarked
package dev.memoir.command.backup;

import org.jspecify.annotations.NullMarked;
