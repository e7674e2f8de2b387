/** The routes that start, preview, follow and undo compaction jobs. */
@NullMarked
package dev.memoir.server.compaction;

import org.jspecify.annotations.NullMarked;
