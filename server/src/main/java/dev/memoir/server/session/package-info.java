/** Signing in and out with a cookie. */
@NullMarked
package dev.memoir.server.session;

import org.jspecify.annotations.NullMarked;
