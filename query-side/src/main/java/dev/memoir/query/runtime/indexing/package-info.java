/**
 * Embeds texts outside the event processor. Start at {@code Indexer}, which writes an entry and queues its text.
 * {@code EmbeddingPool} computes the vectors, and {@code VectorWriter} attaches them to the entry.
 */
@NullMarked
package dev.memoir.query.runtime.indexing;

import org.jspecify.annotations.NullMarked;
