/** The routes that export and import, and the lines of their format. */
@NullMarked
package dev.memoir.server.transfer;

import org.jspecify.annotations.NullMarked;
