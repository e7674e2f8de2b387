/** Checks what an LLM wrote against the texts that it was given. Start at {@link dev.memoir.command.grounding.Grounding}. */
@NullMarked
package dev.memoir.command.grounding;

import org.jspecify.annotations.NullMarked;
