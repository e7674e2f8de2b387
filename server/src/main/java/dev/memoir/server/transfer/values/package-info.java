/** The times, ids and pieces of text that an import makes of what a file holds. */
@NullMarked
package dev.memoir.server.transfer.values;

import org.jspecify.annotations.NullMarked;
