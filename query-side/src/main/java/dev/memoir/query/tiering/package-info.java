/** Tracks how much each memory is used, and finds those that are due to cool or expire. */
@NullMarked
package dev.memoir.query.tiering;

import org.jspecify.annotations.NullMarked;
