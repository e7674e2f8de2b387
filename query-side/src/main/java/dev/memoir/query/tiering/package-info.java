/**
 * Tracks each memory's use and present tier, and finds those that are due to cool or expire. {@code TierProjection},
 * in {@code query.memory}, updates the tier that filters see.
 */
@NullMarked
package dev.memoir.query.tiering;

import org.jspecify.annotations.NullMarked;
