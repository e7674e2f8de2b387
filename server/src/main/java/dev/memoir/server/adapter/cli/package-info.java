/** The command line. Only {@code serve} starts Spring. */
@NullMarked
package dev.memoir.server.adapter.cli;

import org.jspecify.annotations.NullMarked;
