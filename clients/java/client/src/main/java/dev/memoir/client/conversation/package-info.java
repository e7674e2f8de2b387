/** Messages, the facts that are drawn from them, users, and the context for a prompt. */
@NullMarked
package dev.memoir.client.conversation;

import org.jspecify.annotations.NullMarked;
