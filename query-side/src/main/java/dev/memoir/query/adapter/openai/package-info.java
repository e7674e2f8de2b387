/** Embeds through an OpenAI-compatible endpoint, such as OpenAI, Ollama or vLLM. */
@NullMarked
package dev.memoir.query.adapter.openai;

import org.jspecify.annotations.NullMarked;
