/** The interfaces that command-side features call and adapters implement. */
@NullMarked
package dev.memoir.command.port;

import org.jspecify.annotations.NullMarked;
