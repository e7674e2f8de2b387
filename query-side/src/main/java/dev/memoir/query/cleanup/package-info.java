/** Finds what deleted owners still hold, and shows the steps of their clean-up. */
@NullMarked
package dev.memoir.query.cleanup;

import org.jspecify.annotations.NullMarked;
