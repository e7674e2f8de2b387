/** Writes and deletes key-value entries. */
@NullMarked
package dev.memoir.command.keyvalue;

import org.jspecify.annotations.NullMarked;
