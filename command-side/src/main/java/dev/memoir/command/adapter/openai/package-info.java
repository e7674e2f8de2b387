/** The language model that may write summaries, and its OpenAI-compatible adapter. */
@NullMarked
package dev.memoir.command.adapter.openai;

import org.jspecify.annotations.NullMarked;
