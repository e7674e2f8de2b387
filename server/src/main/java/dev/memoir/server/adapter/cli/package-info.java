/** The command line, built on picocli. Only {@code serve} starts Spring, and most commands call the HTTP API. */
@NullMarked
package dev.memoir.server.adapter.cli;

import org.jspecify.annotations.NullMarked;
