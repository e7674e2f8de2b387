/** Fetches models' files from the Hugging Face hub, into the cache that its other clients use. */
@NullMarked
package dev.memoir.query.adapter.huggingface;

import org.jspecify.annotations.NullMarked;
