/** What the vault knows of the read stores: which generations there are. */
@NullMarked
package dev.memoir.command.rebuild;

import org.jspecify.annotations.NullMarked;
