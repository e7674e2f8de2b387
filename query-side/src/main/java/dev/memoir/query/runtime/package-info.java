/** Runs the projections. Start at {@link Projection} to write one, and at {@code ReadModels} to query the result. */
@NullMarked
package dev.memoir.query.runtime;

import org.jspecify.annotations.NullMarked;
