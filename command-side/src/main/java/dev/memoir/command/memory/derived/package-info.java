/** Keeps derived memories, such as summaries, in step with the memories that they were made from. */
@NullMarked
package dev.memoir.command.memory.derived;

import org.jspecify.annotations.NullMarked;
