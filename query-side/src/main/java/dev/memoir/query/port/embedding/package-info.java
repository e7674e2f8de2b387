/** Turns text into vectors: the port, and what every source of embeddings shares. */
@NullMarked
package dev.memoir.query.port.embedding;

import org.jspecify.annotations.NullMarked;
