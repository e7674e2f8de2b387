/** The routes for messages and conversations. */
@NullMarked
package dev.memoir.server.conversation;

import org.jspecify.annotations.NullMarked;
