/** Memories, each a stream of whole versions. */
@NullMarked
package dev.memoir.command.memory;

import org.jspecify.annotations.NullMarked;
