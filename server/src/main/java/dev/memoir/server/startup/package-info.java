/** Starts the server, and says plainly why when it cannot. */
@NullMarked
package dev.memoir.server.startup;

import org.jspecify.annotations.NullMarked;
