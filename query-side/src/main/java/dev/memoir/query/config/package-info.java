/** Chooses the adapters from the settings: the read stores, the embedding model and the reranker. */
@NullMarked
package dev.memoir.query.config;

import org.jspecify.annotations.NullMarked;
