/** Reorders the best few candidates with a model that reads question and memory together. */
@NullMarked
package dev.memoir.query.recall.rerank;

import org.jspecify.annotations.NullMarked;
