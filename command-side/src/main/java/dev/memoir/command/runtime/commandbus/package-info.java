/** The command bus, which runs one command at a time in one transaction, and the metadata that it adds to events. */
@NullMarked
package dev.memoir.command.runtime.commandbus;

import org.jspecify.annotations.NullMarked;
