/** Authenticates requests with Spring Security. The command and query handlers decide what a caller may do. */
@NullMarked
package dev.memoir.server.runtime.security;

import org.jspecify.annotations.NullMarked;
