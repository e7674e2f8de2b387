/** Tells who is calling. What a caller may do is for the handlers to say. */
@NullMarked
package dev.memoir.server.runtime.security;

import org.jspecify.annotations.NullMarked;
