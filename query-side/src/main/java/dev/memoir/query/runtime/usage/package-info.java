/** Counts reads in memory and logs them in batches, so no read waits for a write. Start at {@code AccessRecorder}. */
@NullMarked
package dev.memoir.query.runtime.usage;

import org.jspecify.annotations.NullMarked;
