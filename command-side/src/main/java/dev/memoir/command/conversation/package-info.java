/** Stores the messages of conversations. */
@NullMarked
package dev.memoir.command.conversation;

import org.jspecify.annotations.NullMarked;
