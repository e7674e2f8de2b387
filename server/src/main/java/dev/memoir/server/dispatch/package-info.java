/** Carries commands and queries from any door to their handlers. */
@NullMarked
package dev.memoir.server.dispatch;

import org.jspecify.annotations.NullMarked;
