package dev.memoir.query.runtime;

import dev.memoir.query.runtime.indexing.Indexer;

/**
 * A bean whose {@code @EventHandler} methods fill the search index, through an {@link Indexer} parameter. Applying the
 * events from any earlier position again must end in the same entries.
 */
public interface IndexProjection {}
