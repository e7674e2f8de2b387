/** Calls a language model through an OpenAI-compatible API. */
@NullMarked
package dev.memoir.command.adapter.openai;

import org.jspecify.annotations.NullMarked;
