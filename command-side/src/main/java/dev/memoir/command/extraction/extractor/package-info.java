/** The two ways to draw facts from messages, behind {@link dev.memoir.command.extraction.extractor.FactExtractor}. */
@NullMarked
package dev.memoir.command.extraction.extractor;

import org.jspecify.annotations.NullMarked;
