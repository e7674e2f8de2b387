/** Runs projections: each follows the log into one read store, and never skips an event. */
@NullMarked
package dev.memoir.query.runtime.generation;

import org.jspecify.annotations.NullMarked;
