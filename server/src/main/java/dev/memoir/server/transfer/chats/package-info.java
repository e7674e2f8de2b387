/** Reads the conversations in ChatGPT's and Claude's exports. */
@NullMarked
package dev.memoir.server.transfer.chats;

import org.jspecify.annotations.NullMarked;
