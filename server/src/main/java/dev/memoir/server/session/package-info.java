/** The routes that sign a browser in and out with a session cookie. */
@NullMarked
package dev.memoir.server.session;

import org.jspecify.annotations.NullMarked;
