/** The web console: its files, and the headers that keep its pages to themselves. */
@NullMarked
package dev.memoir.server.adapter.console;

import org.jspecify.annotations.NullMarked;
