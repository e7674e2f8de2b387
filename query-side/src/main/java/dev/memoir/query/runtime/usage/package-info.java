/** Gathers reads in memory and logs them in batches, so that no read waits for a write. */
@NullMarked
package dev.memoir.query.runtime.usage;

import org.jspecify.annotations.NullMarked;
