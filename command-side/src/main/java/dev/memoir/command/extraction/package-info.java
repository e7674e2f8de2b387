/** Draws facts from messages. Start at {@code ExtractionSaga}. */
@NullMarked
package dev.memoir.command.extraction;

import org.jspecify.annotations.NullMarked;
