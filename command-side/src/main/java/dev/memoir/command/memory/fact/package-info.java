/** How a fact follows the messages that it was drawn from. Start at {@code FactPolicy}. */
@NullMarked
package dev.memoir.command.memory.fact;

import org.jspecify.annotations.NullMarked;
