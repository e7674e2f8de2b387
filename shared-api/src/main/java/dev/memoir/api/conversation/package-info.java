/** Messages, and the conversations that they belong to. */
@NullMarked
package dev.memoir.api.conversation;

import org.jspecify.annotations.NullMarked;
