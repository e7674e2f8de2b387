/** The routes for users. */
@NullMarked
package dev.memoir.server.user;

import org.jspecify.annotations.NullMarked;
