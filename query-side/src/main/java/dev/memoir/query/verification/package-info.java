/** Compares the read stores with a replay of the log. */
@NullMarked
package dev.memoir.query.verification;

import org.jspecify.annotations.NullMarked;
