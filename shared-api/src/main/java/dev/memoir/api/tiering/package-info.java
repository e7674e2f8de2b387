/** How memories cool while they lie idle, warm up when they are read, and expire. */
@NullMarked
package dev.memoir.api.tiering;

import org.jspecify.annotations.NullMarked;
