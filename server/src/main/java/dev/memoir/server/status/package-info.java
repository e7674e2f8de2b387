/** Tells operators how the server is doing. */
@NullMarked
package dev.memoir.server.status;

import org.jspecify.annotations.NullMarked;
