/** The {@code Memory} aggregate, its state, and the repository that loads it. */
@NullMarked
package dev.memoir.command.memory.aggregate;

import org.jspecify.annotations.NullMarked;
