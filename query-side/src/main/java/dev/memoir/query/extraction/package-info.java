/**
 * The query side of drawing facts from messages. {@link dev.memoir.query.extraction.StatementSelector} is the built-in
 * extractor's choice of sentences.
 */
@NullMarked
package dev.memoir.query.extraction;

import org.jspecify.annotations.NullMarked;
