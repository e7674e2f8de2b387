/** The command side, as one Spring configuration. */
@NullMarked
package dev.memoir.command;

import org.jspecify.annotations.NullMarked;
