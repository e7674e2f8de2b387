/** The vault: the tables beside the log that must be changeable, such as content keys, credentials and id lookups. */
@NullMarked
package dev.memoir.command.runtime.vault;

import org.jspecify.annotations.NullMarked;
