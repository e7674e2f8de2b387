/** The HTTP client for OpenAI-compatible APIs, which embeddings and LLM summaries share. */
@NullMarked
package dev.memoir.common.adapter.openai;

import org.jspecify.annotations.NullMarked;
