/** Remembers which messages a conversation has seen, so that a history which is sent again is stored once. */
@NullMarked
package dev.memoir.command.conversation.history;

import org.jspecify.annotations.NullMarked;
