/** The command line. Only {@code serve} starts Spring. */
@NullMarked
package dev.memoir.server.cli;

import org.jspecify.annotations.NullMarked;
