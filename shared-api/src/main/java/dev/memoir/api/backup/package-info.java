/** Backups of the log and the vault. */
@NullMarked
package dev.memoir.api.backup;

import org.jspecify.annotations.NullMarked;
