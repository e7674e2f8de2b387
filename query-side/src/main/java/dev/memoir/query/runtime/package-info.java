/**
 * What runs the projections. The subpackages hold the event processors, the generations of read stores, the embedding
 * pool, and the batching of accesses.
 */
@NullMarked
package dev.memoir.query.runtime;

import org.jspecify.annotations.NullMarked;
