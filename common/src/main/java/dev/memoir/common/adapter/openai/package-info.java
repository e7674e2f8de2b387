/** The way to an OpenAI-compatible API, which embeds for one side and summarises for the other. */
@NullMarked
package dev.memoir.common.adapter.openai;

import org.jspecify.annotations.NullMarked;
