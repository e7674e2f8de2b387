/** Serves the web console: its static files and their security headers. */
@NullMarked
package dev.memoir.server.adapter.console;

import org.jspecify.annotations.NullMarked;
