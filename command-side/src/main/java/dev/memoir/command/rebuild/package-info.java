/** Starts a rebuild of the read stores by adding a generation to the vault. The query side does the rebuilding. */
@NullMarked
package dev.memoir.command.rebuild;

import org.jspecify.annotations.NullMarked;
