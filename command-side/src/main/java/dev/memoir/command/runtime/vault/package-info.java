/** What must be changeable or deletable beside the log: content keys, and the way from a caller's id to a stream. */
@NullMarked
package dev.memoir.command.runtime.vault;

import org.jspecify.annotations.NullMarked;
