/** How a command runs: alone, in one transaction, on record as its caller's. */
@NullMarked
package dev.memoir.command.runtime.commandbus;

import org.jspecify.annotations.NullMarked;
