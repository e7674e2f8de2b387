/** Answers queries about conversations and their messages. */
@NullMarked
package dev.memoir.query.conversation;

import org.jspecify.annotations.NullMarked;
