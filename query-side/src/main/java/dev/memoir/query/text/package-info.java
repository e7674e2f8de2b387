/** Splits text into sentences, for extraction, for embedding and for passages. */
@NullMarked
package dev.memoir.query.text;

import org.jspecify.annotations.NullMarked;
