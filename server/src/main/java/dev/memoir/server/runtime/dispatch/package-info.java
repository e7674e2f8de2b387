/** Carries commands and queries from any door to their handlers. */
@NullMarked
package dev.memoir.server.runtime.dispatch;

import org.jspecify.annotations.NullMarked;
